using System.CommandLine;
using PlateSweep.Studies.Export;
using PlateSweep.Studies.Inspection;
using Spectre.Console;

namespace PlateSweep.StudyClient.Commands;

internal sealed class ExportCommand : PointFileCommand
{
    private readonly Option<string> _plies =
        OptionKinds.Text(
            "--ply", "N,M", "For .vtu: the plies whose stresses it holds. [default: the bottom and the top one]");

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
        var point = subject.Point ?? (subject.Study.PointCount == 1 ? 0 : throw new RefusalException(
            $"Name one of the study's {subject.Study.PointCount} points with --point N, or --point best."));
        if (ending == ".inp")
        {
            RefuseAny(call, "is for a .vtu file. A deck holds every ply.", _plies, HeightOption);
            var size = Numbers(call, _size, "a positive length", numbers => numbers is [> 0])?[0];
            var deck = new CalculixDeck(subject.Study, point, size, CancellationToken.None);
            Terminal.Say($"The deck has {deck.Elements} quadratic shell elements.");
            foreach (var note in deck.Notes)
            {
                Terminal.Say(note, Color.Yellow);
            }

            return Terminal.Encoding.GetBytes(deck.Text);
        }

        RefuseAny(call, "is for an .inp deck.", _size);
        var (height, plies) =
            (HeightOf(call), Numbers(call, _plies, "numbers of plies", numbers => numbers.All(double.IsInteger)));
        var inspected = InspectedPoint.Solve(subject.Study, point, CancellationToken.None);
        using var content = new MemoryStream();
        VtuFile.Write(
            inspected, [.. (plies ?? [1, inspected.Description.Stack.Plies.Count]).Select(ply => (int)ply).Distinct()], height
                ?? 0.5, content);
        return content.ToArray();
    }
}
