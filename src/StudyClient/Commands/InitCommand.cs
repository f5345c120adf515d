using System.CommandLine;
using Spectre.Console;

namespace PlateSweep.StudyClient.Commands;

internal sealed class InitCommand : Command
{
    public const string SchemaFile = "study.schema.json";

    public static readonly string[] Templates = ["buckling", "vibration", "strength", "sampling"];

    private readonly Argument<string> _template = new("TEMPLATE")
    {
        Description = "The kind of study.",
        DefaultValueFactory = _ => Templates[0],
    };

    private readonly Option<string> _output =
        OptionKinds.Text("--output", "FILE", "The study to write. [default: TEMPLATE.yaml]");

    private readonly Terminal _terminal;

    public InitCommand(Terminal terminal)
        : base("init", "Write a commented study to start from, and its schema for editors.")
    {
        _terminal = terminal;
        Add(_template.AcceptOnlyFromAmong(Templates));
        Add(_output);
        SetAction(Execute);
    }

    public static byte[] Resource(string name)
    {
        using var stream = typeof(InitCommand).Assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"The program was built without {name}.");
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }

    private static void Create(string path, byte[] content)
    {
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
        file.Write(content);
    }

    private static void RequireNew(string file)
    {
        RefusalException Refusal(string cause) => new($"'{file}' is not written, as {cause}. Name another file with --output.");
        if (Path.Exists(file))
        {
            throw Refusal("it exists already");
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(file))))
        {
            throw Refusal("its folder does not exist");
        }
    }

    private int Execute(ParseResult call)
    {
        var template = call.GetRequiredValue(_template);
        var file = call.GetValue(_output) ?? $"{template}.yaml";
        RequireNew(file);
        var header = Terminal.Encoding.GetBytes($"# yaml-language-server: $schema={SchemaFile}\n");
        Create(file, [.. header, .. Resource($"{template}.yaml")]);
        _terminal.Say($"Wrote {file}. Edit it, then give it to 'platesweep check' and 'platesweep run'.");
        WriteSchema(Path.Combine(Path.GetDirectoryName(file) ?? "", SchemaFile));
        if (call.GetResult(_template) is not { Tokens.Count: > 0 })
        {
            _terminal.Say($"The other templates are: {string.Join(", ", Templates[1..])}.");
        }

        return ExitStatus.Success;
    }

    private void WriteSchema(string path)
    {
        var schema = Resource(SchemaFile);
        if (!Path.Exists(path))
        {
            Create(path, schema);
            _terminal.Say($"Wrote {path}, with which editors complete and check its keys.");
        }
        else if (!File.Exists(path) || !File.ReadAllBytes(path).SequenceEqual(schema))
        {
            _terminal.Say($"{path} is kept, but is not this version's. Remove it, and 'init' writes it anew.", Color.Yellow);
        }
    }
}
