using PlateSweep.StudyClient;
using PlateSweep.StudyClient.Commands;

namespace PlateSweep.Cluster.Tests;

internal static class InProcess
{
    /// <summary>Calls the command inside this process, which saves the start of a runtime for each call.</summary>
    public static Task<CommandResult> Call(this Workspace workspace, params string[] arguments) =>
        CommandResult.Capture((output, error) =>
            CommandLine.Run([.. arguments, .. workspace.StoreFlags], new Terminal(output, error)));
}
