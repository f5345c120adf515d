using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace PlateSweep.StudyClient.Commands;

/// <summary>The usual help, followed by examples of the command.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    private static readonly string[] FirstSteps = ["init", "check buckling.yaml", "run buckling.yaml"];

    private static readonly string[] Examples =
    [
        "init",
        "init strength --output bracket.yaml",
        "check panel.yaml",
        "check panel.yaml --set T0=30 --point 4",
        "run panel.yaml",
        "run panel.yaml --set \"T0=[0, 45]\" --output rows.csv",
        "list --format json",
        "status panel --watch",
        "results panel --where \"T1 > 45\" --sort Ncr --descending --top 5",
        "results panel --pareto max:Ncr,min:mass --output front.csv",
        "plot panel --output map.png",
        "plot panel --point best --show fibres --output fibres.svg",
        "export panel --point best --output panel.vtu",
        "cancel panel",
        "delete panel --revision 2",
        "serve --urls http://127.0.0.1:5080",
    ];

    private readonly HelpAction _usual = new();

    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root) => root.Options.OfType<HelpOption>().Single().Action = new HelpWithExamples();

    public override int Invoke(ParseResult parseResult)
    {
        var status = _usual.Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var examples = command is RootCommand ? FirstSteps : Examples.Where(line => line.Split(' ')[0] == command.Name);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in examples)
        {
            output.WriteLine($"  platesweep {example}");
        }

        return status;
    }
}
