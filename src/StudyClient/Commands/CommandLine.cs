using System.CommandLine;
using System.Data.Common;
using PlateSweep.Silo.Configuration;
using PlateSweep.Silo.Runs;
using PlateSweep.Storage;
using PlateSweep.Studies;
using Spectre.Console;

namespace PlateSweep.StudyClient.Commands;

/// <summary>Runs the command that the arguments name, and turns its faults into messages and an exit status.</summary>
internal static class CommandLine
{
    public static ParseResult Parse(IReadOnlyList<string> arguments, Terminal terminal, TimeProvider? clock = null)
    {
        clock ??= TimeProvider.System;
        var root = new RootCommand("Sweeps designs of tow-steered composite plates.")
        {
            new InitCommand(terminal),
            new CheckCommand(terminal),
            new RunCommand(terminal, clock),
            new ListCommand(terminal, clock),
            new StatusCommand(terminal, clock),
            new ResultsCommand(terminal),
            new PlotCommand(terminal),
            new ExportCommand(terminal),
            new CancelCommand(terminal, clock),
            new DeleteCommand(terminal, clock),
            new ServeCommand(terminal),
        };
        HelpWithExamples.AddTo(root);
        var syntax = new ParserConfiguration { ResponseFileTokenReplacer = null };
        return root.Parse(arguments is [] ? ["--help"] : arguments, syntax);
    }

    public static async Task<int> Run(IReadOnlyList<string> arguments, Terminal terminal, TimeProvider? clock = null)
    {
        var call = Parse(arguments, terminal, clock);
        if (call.Errors.Count > 0)
        {
            var command = call.CommandResult.Command is RootCommand ? "" : $"{call.CommandResult.Command.Name} ";
            terminal.Say(Redact(string.Join('\n', call.Errors.Select(error => error.Message)), arguments), Color.Red);
            terminal.Say($"See 'platesweep {command}--help'.");
            return ExitStatus.Refusal;
        }

        try
        {
            await using var help = Terminal.WriterOn(terminal.Output);
            return await call.InvokeAsync(new InvocationConfiguration
            {
                Output = help,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
        }
        catch (Exception fault) when (IsRefusal(fault))
        {
            terminal.Say(Redact(fault.Message, arguments), Color.Red);
            return ExitStatus.Refusal;
        }
        catch (Exception fault)
        {
            terminal.Say(Redact(Explain(fault), arguments), Color.Red);
            return ExitStatus.Failure;
        }
    }

    private static bool IsRefusal(Exception fault) =>
        fault is RefusalException or StudyException or StoreException or SettingException or NoSiloException;

    private static string Explain(Exception fault)
    {
        var cause = fault.GetBaseException();
        if (Store.IsOutage(fault))
        {
            return $"The database stopped answering: {cause.Message}";
        }

        if (DiskFault.Explain(fault) is { } explanation)
        {
            return explanation;
        }

        var isExternal = cause is IOException or UnauthorizedAccessException or DbException;
        return isExternal ? cause.Message : $"PlateSweep has a fault. Please report it:\n{fault}";
    }

    /// <summary>Hides passwords, since a message may quote an argument and any argument may be a database's URL.</summary>
    private static string Redact(string message, IEnumerable<string> arguments) => arguments
        .SelectMany(argument => new[] { argument, argument.Split('=', 2)[^1] })
        .Where(argument => argument != "")
        .Aggregate(message, (text, argument) => text.Replace(argument, DatabaseUrl.Redact(argument), StringComparison.Ordinal));
}
