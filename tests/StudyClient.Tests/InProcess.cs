using PlateSweep.StudyClient.Commands;
using Spectre.Console;

namespace PlateSweep.StudyClient.Tests;

/// <summary>Calls the command inside this process.</summary>
internal static class InProcess
{
    /// <summary>Calls a command that takes no store.</summary>
    public static Task<CommandResult> Call(params string[] arguments) =>
        CommandResult.Capture((output, error) => CommandLine.Run(arguments, new Terminal(output, error)));

    public static Task<CommandResult> Call(this Workspace workspace, params string[] arguments) =>
        Call([.. arguments, .. workspace.StoreFlags]);

    /// <summary>Calls a command whose output goes to a screen.</summary>
    public static async Task<CommandResult> Call(this Workspace workspace, int screenWidth, params string[] arguments)
    {
        await using var drawing = new StringWriter();
        var screen = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(drawing),
            Ansi = AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        screen.Profile.Width = screenWidth;
        var result = await CommandResult.Capture((output, error) =>
            CommandLine.Run([.. arguments, .. workspace.StoreFlags], new Terminal(output, error, screen)));
        return result with { Output = $"{result.Output}{drawing}" };
    }
}
