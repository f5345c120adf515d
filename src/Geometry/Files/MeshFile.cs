using PlateSweep.Geometry.Files.Formats;
using PlateSweep.Geometry.Files.Formats.Abaqus;
using PlateSweep.Geometry.Files.Formats.Gmsh;
using PlateSweep.Geometry.Files.Formats.Nastran;
using PlateSweep.Geometry.Files.Formats.Vtk;
using PlateSweep.Geometry.Files.Joining;
using PlateSweep.Geometry.Files.Reading;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Files;

/// <summary>One flat plate, read from another program's mesh file. Its edges carry the names of the file's sets.</summary>
public sealed class MeshFile
{
    private MeshFile(Mesh mesh, IReadOnlyList<string> notes, IReadOnlyDictionary<string, string> straySets)
    {
        Mesh = mesh;
        Notes = notes;
        StraySets = straySets;
    }

    public Mesh Mesh { get; }

    /// <summary>What was left out, moved or mended, for the user.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The sets that are not wholly on the boundary, each with what it holds besides, such as "3 nodes".</summary>
    public IReadOnlyDictionary<string, string> StraySets { get; }

    /// <param name="path">Names the file in messages. Includes are looked for beside it.</param>
    /// <param name="open">Gives an included file, or null if there is none. Nothing else touches the file system.</param>
    /// <param name="rounding">Kinks of the boundary below this many degrees are rounded.</param>
    /// <exception cref="GeometryException">The file is broken, or is not one flat plate.</exception>
    public static MeshFile Read(string path, byte[] content, Func<string, byte[]?> open, double rounding = 0)
    {
        var rawMesh = ReadRaw(path, content, open);
        var planar = new PlanarMesh(rawMesh, PlaneProjection.Of(rawMesh));
        HangingNodes.Join(planar, rawMesh);
        var topology = new Topology(planar);
        if (rounding > 0)
        {
            topology.Reshape(BoundaryKinks.Rounded(topology.Edges, double.DegreesToRadians(rounding)));
        }

        var outline = PlateCheck.CheckedOutline(topology, rawMesh);
        var names = new EdgeNaming(rawMesh, planar, topology, outline);
        return new MeshFile(topology.ToMesh(names.Of), rawMesh.Notes, names.StraySets);
    }

    private static RawMesh ReadRaw(string path, byte[] content, Func<string, byte[]?> open)
    {
        var rawMesh = new RawMesh(path);
        var scanner = new Scanner(path, content);
        switch (FormatDetector.Detect(path, scanner.Opening()))
        {
            case MeshFormat.Gmsh:
                new GmshReader(scanner, rawMesh).Read();
                break;
            case MeshFormat.Vtk:
                new VtkReader(scanner, rawMesh).Read();
                break;
            case MeshFormat.Vtu:
                new VtuReader(path, rawMesh).Read(content);
                break;
            case MeshFormat.Abaqus:
                new AbaqusReader(rawMesh).Read(new KeywordDeck(new Includes(path, open)).Read(scanner));
                break;
            case MeshFormat.Nastran:
                new NastranReader(rawMesh).Read(new BulkDeck(scanner, new Includes(path, open), rawMesh));
                break;
            case MeshFormat.Off:
                OffReader.Read(scanner, rawMesh);
                break;
            default:
                ObjReader.Read(scanner, rawMesh);
                break;
        }

        return rawMesh;
    }
}
