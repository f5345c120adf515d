using System.CommandLine;
using System.Text.RegularExpressions;
using PlateSweep.Studies;
using PlateSweep.StudyClient.Commands;

namespace PlateSweep.StudyClient.Tests;

[Trait("Category", "Quick")]
public sealed class HelpTests
{
    private static Command Root => CommandLine.Parse([], new Terminal(Stream.Null, TextWriter.Null)).RootCommandResult.Command;

    public static TheoryData<string> Commands => ["", .. Root.Subcommands.Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public async Task Help_ends_with_examples_that_parse(string command)
    {
        var answer = await InProcess.Call(command == "" ? ["--help"] : [command, "--help"]);
        var section = answer.Output.Split("Examples:")[1];
        var examples = Regex.Matches(section, "  platesweep (.*)").Select(line => line.Groups[1].Value).ToList();

        Assert.Equal(0, answer.Status);
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.StartsWith(command, example));
        Assert.Empty(examples.SelectMany(example => Root.Parse(example).Errors).Select(error => error.Message));
    }

    [Fact]
    public async Task The_version_is_that_of_the_solver() => Assert.Equal(
        new CommandResult(0, $"{typeof(Study).Assembly.GetName().Version?.ToString(3)}\n", ""),
        await InProcess.Call("--version"));
}
