using System.CommandLine;
using PlateSweep.Storage;
using PlateSweep.StudyClient.Output;

namespace PlateSweep.StudyClient.Commands;

/// <summary>A command that works on a store and prints rows.</summary>
internal abstract class StoreCommand : Command
{
    private readonly Option<string> _data = PathOption("--data", "DIR", "The folder of the store. [default: .platesweep]");

    private readonly Option<string> _output = PathOption("--output", "FILE", "Write to this file, not to standard output.");

    private readonly Option<string> _format = new("--format")
    {
        Description = "How to write the rows. [default: by the ending of --output, or else table]",
    };

    protected StoreCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Terminal = terminal;
        Add(_format.AcceptOnlyFromAmong(Destination.Formats));
        Add(_output);
        Add(_data);
        SetAction((call, _) => Execute(call));
    }

    protected Terminal Terminal { get; }

    /// <summary>An option whose value is a whole number from 1.</summary>
    public static Option<int?> CountOption(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = given =>
        {
            var text = given.Tokens[0].Value;
            if (!int.TryParse(text, out var count) || count < 1)
            {
                given.AddError($"{name} takes a whole number from 1, not '{text}'.");
            }

            return count;
        },
    };

    protected abstract Task<int> Execute(ParseResult call);

    protected string FolderOf(ParseResult call) => call.GetValue(_data) ?? ".platesweep";

    /// <param name="inputs">Files that the output must not replace, besides the store.</param>
    protected Destination DestinationOf(ParseResult call, params string[] inputs) =>
        new(Terminal, call.GetValue(_format), call.GetValue(_output), [Store.FileIn(FolderOf(call)), .. inputs]);

    private static Option<string> PathOption(string name, string kind, string description)
    {
        var option = new Option<string>(name) { Description = description, HelpName = kind };
        option.Validators.Add(given =>
        {
            if (given.Tokens is [{ Value: "" }])
            {
                given.AddError($"{name} takes a path, but was given an empty one.");
            }
        });
        return option;
    }
}
