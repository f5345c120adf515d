namespace PlateSweep.Telemetry.Tests;

/// <summary>The study that these tests watch. The last of its four points fails.</summary>
internal static class FourPoints
{
    public static Workspace NewWorkspace() => new(study: SampleStudies.HoledPlate(thicknesses: "[1, 2, 3, -1]"));

    public static ChildProcess StartRun(this Workspace workspace, params string[] options) =>
        workspace.Start(["run", workspace.Study, .. options]);

    /// <summary>Runs the study with the real command, and gives the exit status.</summary>
    public static async Task<int> Run(this Workspace workspace, params string[] options) =>
        (await workspace.StartRun(options).WaitForExit()).Status;
}
