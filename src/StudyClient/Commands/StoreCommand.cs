using System.CommandLine;
using PlateSweep.Silo.Configuration;
using PlateSweep.Silo.Runs;
using PlateSweep.Storage;
using PlateSweep.StudyClient.Output;
using PlateSweep.StudyClient.Running;

namespace PlateSweep.StudyClient.Commands;

/// <summary>A command that works on a store.</summary>
internal abstract class StoreCommand : Command
{
    private readonly Option<string> _output =
        OptionKinds.Text("--output", "FILE", "Write to this file, not to standard output.");

    private readonly Option<string> _format = new("--format")
    {
        Description = "How to write the rows. [default: by the ending of --output, or else table]",
    };

    private readonly SettingOptions _settings;

    /// <param name="settings">Its settings besides those of the store.</param>
    protected StoreCommand(string name, string description, Terminal terminal, bool printsRows = true, params Setting[] settings)
        : base(name, description)
    {
        Terminal = terminal;
        if (printsRows)
        {
            Add(_format.AcceptOnlyFromAmong(RowOutput.Formats));
            Add(_output);
        }

        _settings = new SettingOptions(this, [.. Setting.OfStore, .. settings]);
        SetAction((call, _) => ExecuteUnlessDeleted(call));
    }

    protected Terminal Terminal { get; }

    protected abstract Task<int> Execute(ParseResult call);

    protected Settings SettingsOf(ParseResult call) => _settings.Read(call);

    /// <summary>Gives the service that starts, stops and watches studies. It connects to silos only once it needs them.</summary>
    protected StudyService ServiceOf(ParseResult call, Store store, TimeProvider clock)
    {
        var settings = SettingsOf(call);
        return new StudyService(settings, store, new ClusterConnection(settings, store, Terminal, clock), clock);
    }

    protected RowOutput OutputOf(ParseResult call) => new(
        Terminal,
        call.GetValue(_format),
        call.GetValue(_output),
        SettingsOf(call).Store.Folder is { } folder ? [Store.FileIn(folder)] : []);

    private static bool IsDeletion(Exception fault, StoreAddress address)
    {
        try
        {
            using var store = address.IsVacant ? null : address.Open();
            return store is not null && Deletion.Explains(fault, store);
        }
        catch (StoreException)
        {
            return false;
        }
    }

    private async Task<int> ExecuteUnlessDeleted(ParseResult call)
    {
        try
        {
            return await Execute(call);
        }
        catch (Exception fault) when (Deletion.MayExplain(fault))
        {
            if (!IsDeletion(fault, SettingsOf(call).Store))
            {
                throw;
            }

            // A list is made again, without that study.
            return this is ListCommand
                ? await ExecuteUnlessDeleted(call)
                : throw new RefusalException($"{Deletion.Message} 'platesweep list' shows the others.");
        }
    }
}
