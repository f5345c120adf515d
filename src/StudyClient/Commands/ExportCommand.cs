using System.CommandLine;
using PlateSweep.Studies;
using PlateSweep.Studies.Export;
using PlateSweep.Studies.Inspection;
using Spectre.Console;

namespace PlateSweep.StudyClient.Commands;

internal sealed class ExportCommand : PointFileCommand
{
    private readonly Option<string> _plies =
        OptionKinds.Text("--ply", "N,M", "For .vtu: the plies whose stresses it holds. [default: the bottom and the top one]");

    private readonly Option<string> _size =
        OptionKinds.Text("--size", "LENGTH", "For .inp: the size of the largest shell elements.");

    public ExportCommand(Terminal terminal)
        : base("export", "Write a point's fields and modes for ParaView, or its model for CalculiX.", terminal, ".vtu", ".inp")
    {
        Add(_plies);
        Add(HeightOption);
        Add(_size);
    }

    protected override byte[] Make(ParseResult call, Subject subject, string ending)
    {
        var study = subject.Study;
        if (subject.Point is null && study.PointCount != 1)
        {
            throw new RefusalException($"Name one of the study's {study.PointCount} points with --point N, or --point best.");
        }

        var point = subject.Point ?? 0;
        return ending == ".inp" ? MakeDeck(call, study, point) : MakeVtu(call, study, point);
    }

    private byte[] MakeDeck(ParseResult call, Study study, long point)
    {
        RefuseAny(call, "is for a .vtu file. A deck holds every ply.", _plies, HeightOption);
        var size = Numbers(call, _size, "a positive length", numbers => numbers is [> 0])?[0];
        var deck = new CalculixDeck(study, point, size, CancellationToken.None);
        Terminal.Say($"The deck has {deck.Elements} quadratic shell elements.");
        foreach (var note in deck.Notes)
        {
            Terminal.Say(note, Color.Yellow);
        }

        return Terminal.Encoding.GetBytes(deck.Text);
    }

    private byte[] MakeVtu(ParseResult call, Study study, long point)
    {
        RefuseAny(call, "is for an .inp deck.", _size);
        var height = HeightOf(call) ?? 0.5;
        var givenPlies = Numbers(call, _plies, "numbers of plies", numbers => numbers.All(double.IsInteger));
        var inspected = InspectedPoint.Solve(study, point, CancellationToken.None);
        var plies = givenPlies ?? [1, inspected.Description.Stack.Plies.Count];
        using var content = new MemoryStream();
        VtuFile.Write(inspected, [.. plies.Select(ply => (int)ply).Distinct()], height, content);
        return content.ToArray();
    }
}
