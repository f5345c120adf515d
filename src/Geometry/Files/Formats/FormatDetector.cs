using System.Text.RegularExpressions;
using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats;

internal enum MeshFormat
{
    Gmsh,
    Vtk,
    Vtu,
    Abaqus,
    Nastran,
    Off,
    Obj,
}

/// <summary>Tells a file's format by its content, or failing that by its name.</summary>
internal static partial class FormatDetector
{
    public static MeshFormat Detect(string path, string opening)
    {
        if (string.IsNullOrWhiteSpace(opening) || opening.StartsWith("version https://git-lfs", StringComparison.Ordinal))
        {
            throw new FilePlace(path).Fault("the file is empty, or only a Git LFS pointer. Fetch or export the mesh again.");
        }

        var match = Signature().Match(opening.Replace('\r', '\n'));
        foreach (var format in Enum.GetValues<MeshFormat>())
        {
            if (match.Groups[$"{format}"].Success)
            {
                return format;
            }
        }

        return Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".INP" => MeshFormat.Abaqus,
            ".BDF" or ".NAS" or ".DAT" or ".FEM" or ".BLK" or ".PCH" => MeshFormat.Nastran,
            ".VTU" => MeshFormat.Vtu,
            ".OFF" => MeshFormat.Off,
            ".OBJ" => MeshFormat.Obj,
            _ => throw new FilePlace(path, 1).Fault(
                "the file is in none of the formats that are read. "
                + "Save the mesh as Gmsh 2.2 or 4.1 (.msh), Abaqus (.inp), Nastran (.bdf), VTK (.vtk or .vtu), OFF or OBJ."),
        };
    }

    /// <summary>A line that only one format has. Each group bears the name of its <see cref="MeshFormat"/>.</summary>
    [GeneratedRegex(
        @"^[ \t]{0,80}("
        + @"(?<Gmsh>\$MeshFormat)"
        + @"|(?<Vtk>\#[ ]?vtk[ ]DataFile)"
        + @"|(?<Abaqus>\*(heading|node|part)\b)"
        + @"|(?<Vtu>(<\?xml[^>]{0,200}>[ \t]*)?<VTKFile\b)"
        + @"|(?<Nastran>BEGIN[ ]+BULK|GRID[*, \t][*, \t]*\d)"
        + @"|(?<Off>(?-i:(ST)?C?N?OFF)[ \t\d]*$)"
        + @"|(?<Obj>(?-i:v)[ \t]+[-+.\d]))",
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Signature();
}
