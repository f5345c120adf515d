using System.Text.RegularExpressions;
using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Abaqus;

/// <summary>What the name of an element type, such as S4R or B31, says about its elements.</summary>
/// <param name="CellNodes">The number of nodes if it is a triangle or a quadrilateral, and 0 if not.</param>
internal sealed partial record AbaqusElement(string Name, int CellNodes, bool IsShell, bool IsLine)
{
    private const int MostLineNodes = 3;

    public bool IsCell => CellNodes > 0;

    public int Corners => CellNodes is 3 or 6 ? 3 : 4;

    public int Order => CellNodes / Corners;

    /// <summary>Only the nodes of cells and lines can name edges, so those of masses and springs are not read.</summary>
    public int NodesRead => IsLine ? MostLineNodes : CellNodes;

    public static AbaqusElement Of(Keyword keyword)
    {
        var name = keyword.Required("TYPE").ToUpperInvariant();
        var match = Families().Match(name);
        if (!match.Success)
        {
            throw keyword.Place.Fault($"the element type {FilePlace.Quote(name)} is not read. Use shells such as S4R, or CPS4.");
        }

        if (match.Groups["solid"].Success)
        {
            throw RawMesh.SolidFault(keyword.Place, name);
        }

        var nodes = match.Groups["nodes"] is { Success: true } digit ? digit.Value[0] - '0' : 0;
        return new AbaqusElement(name, nodes, match.Groups["shell"].Success, match.Groups["line"].Success);
    }

    [GeneratedRegex(
        @"^((?<solid>[A-Z]*C3D|SC\d|CSS\d|COH3D|GK3D|CCL\d|Q3D|F3D[68])"
        + @"|((?<shell>STRI|S|DS|M3D|R3D|SFM3D)|CPS|CPEG?|CG?AX|DCAX|[AD]C2D|COH2D|WARP2D)(?<nodes>[34689])"
        + @"|(?<line>T[23]D|B[23]\d|R[2B]\dD?|RB[23]D|PIPE|FRAME|DC1D|SAX\d)"
        + @"|MASS|ROTARYI|SPRING|DASHPOT|CONN|DCOUP|GAP|JOINT)",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Families();
}
