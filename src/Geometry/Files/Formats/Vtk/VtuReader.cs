using System.Xml;
using System.Xml.Linq;
using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Vtk;

/// <summary>Reads an unstructured grid in VTK's XML format.</summary>
internal sealed class VtuReader(string path, RawMesh rawMesh)
{
    /// <summary>A real file has six levels. Building a tree takes time with the square of its depth.</summary>
    private const int MostDepth = 32;

    public void Read(byte[] content)
    {
        var (xml, appended) = SplitOffAppendedData(content);
        var root = Parse(xml);
        if (root.Element("UnstructuredGrid") is not { } grid)
        {
            var type = (string?)root.Attribute("type") ?? "no data";
            throw PlaceOf(root).Fault(
                $"the file holds {FilePlace.Quote(type)}, and of VTK's XML formats only the unstructured grid is read. "
                + "Save the mesh as one .vtu file, or as legacy VTK (.vtk).");
        }

        var arrays = new VtuArrays(root, appended, PlaceOf);
        foreach (var piece in grid.Elements("Piece"))
        {
            var firstNode = rawMesh.Nodes.Count;
            ReadPoints(piece, arrays);
            ReadCells(piece, arrays, firstNode);
        }
    }

    /// <summary>Raw appended data is not valid XML, so the document is cut before it and its open tags are closed.</summary>
    private static (byte[] Xml, ReadOnlyMemory<byte> Appended) SplitOffAppendedData(byte[] content)
    {
        var tag = content.AsSpan().IndexOf("<AppendedData"u8);
        var mark = tag < 0 ? -1 : Array.IndexOf(content, (byte)'_', tag);
        return mark < 0
            ? (content, default)
            : ([.. content.AsSpan(0, mark), .. "</AppendedData></VTKFile>"u8], content.AsMemory(mark + 1));
    }

    private XElement Parse(byte[] xml)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, CloseInput = true };
        XmlReader Open() => XmlReader.Create(new StreamReader(new MemoryStream(xml)), settings);
        try
        {
            using var scan = Open();
            while (scan.Read())
            {
                if (scan.Depth > MostDepth)
                {
                    throw rawMesh.File.Fault($"the XML has more than {MostDepth} levels. Export the mesh again.");
                }
            }

            using var reader = Open();
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException fault)
        {
            throw new FilePlace(path, fault.LineNumber).Fault("the XML is damaged or cut short here. Export the mesh again.");
        }
    }

    private FilePlace PlaceOf(XElement element) => new(path, ((IXmlLineInfo)element).LineNumber);

    private long Count(XElement piece, string name) => PlaceOf(piece).Integer((string?)piece.Attribute(name) ?? "");

    private GeometryException Mismatch(XElement piece, string what) =>
        PlaceOf(piece).Fault($"the {what} of this piece are missing, or do not match its counts. Export the mesh again.");

    private void ReadPoints(XElement piece, VtuArrays arrays)
    {
        var array = piece.Element("Points")?.Element("DataArray");
        var coordinates = array is null ? [] : arrays.Read(array);
        var dimensions = (string?)array?.Attribute("NumberOfComponents") == "2" ? 2 : 3;
        if (coordinates.Length != (double)dimensions * Count(piece, "NumberOfPoints"))
        {
            throw Mismatch(piece, "points");
        }

        foreach (var point in coordinates.Chunk(dimensions))
        {
            rawMesh.AddNode(rawMesh.Nodes.Count, new Point3(point[0], point[1], point.ElementAtOrDefault(2)), PlaceOf(piece));
        }
    }

    private void ReadCells(XElement piece, VtuArrays arrays, long firstNode)
    {
        double[] Values(string section, Func<string, bool> isNamed)
        {
            var candidates = piece.Elements(section).Elements("DataArray");
            var found = candidates.FirstOrDefault(array => isNamed((string?)array.Attribute("Name") ?? ""));
            return found is null ? [] : arrays.Read(found);
        }

        var connectivity = Values("Cells", name => name == "connectivity");
        var ends = Values("Cells", name => name == "offsets");
        var types = Values("Cells", name => name == "types");
        var groups = Values("CellData", VtkCells.NamesGroups);
        var place = PlaceOf(piece.Element("Cells") ?? piece);
        var nodeCount = rawMesh.Nodes.Count - firstNode;
        var countsMatch = ends.Length == Count(piece, "NumberOfCells") && types.Length == ends.Length;
        if (!countsMatch || !Array.TrueForAll(connectivity, node => node >= 0 && node < nodeCount))
        {
            throw Mismatch(piece, "cells");
        }

        var start = 0;
        foreach (var (cell, end) in ends.Index())
        {
            if (!(end >= start && end <= connectivity.Length))
            {
                throw Mismatch(piece, "cells");
            }

            var nodes = Array.ConvertAll(connectivity[start..(int)end], node => firstNode + (long)node);
            VtkCells.Add(rawMesh, (long)types[cell], nodes, place, groups.Length == ends.Length ? groups[cell] : 0);
            start = (int)end;
        }
    }
}
