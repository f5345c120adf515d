using System.Runtime.InteropServices;
using System.Text;
using System.Xml;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Studies.Export;

/// <summary>Writes a solved point as an unstructured grid of triangles in VTK's XML format, which ParaView reads.</summary>
public static class VtuFile
{
    private const byte Triangle = 5;

    /// <param name="plies">The plies, counted from 1, whose stresses and strains are wanted.</param>
    /// <param name="height">Where in those plies, from 0 at the bottom to 1 at the top.</param>
    public static void Write(InspectedPoint point, IReadOnlyList<int> plies, double height, Stream stream)
    {
        var description = point.Description;
        var surface = description.Surface;
        var settings = new XmlWriterSettings { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) };
        using var xml = XmlWriter.Create(stream, settings);
        xml.Open("VTKFile", ("type", "UnstructuredGrid"), ("version", "1.0"), ("byte_order", "LittleEndian"));
        xml.Open("UnstructuredGrid");
        xml.Open("FieldData");
        foreach (var mode in description.Modes)
        {
            xml.Array($"{mode.Name}_value", [mode.Value]);
        }

        xml.WriteEndElement();
        xml.Open("Piece", ("NumberOfPoints", $"{surface.Points.Count / 2}"), ("NumberOfCells", $"{surface.Cells.Count}"));
        xml.Open("Points");
        xml.Array("points", [.. surface.Points.Chunk(2).SelectMany(pair => pair.Append(0))], components: 3);
        xml.WriteEndElement();
        xml.Open("Cells");
        xml.Array("connectivity", [.. surface.Triangles]);
        xml.Array("offsets", [.. Enumerable.Range(1, surface.Cells.Count).Select(count => 3 * count)]);
        xml.Array("types", [.. surface.Cells.Select(_ => Triangle)]);
        xml.WriteEndElement();
        xml.Open("CellData");
        xml.Array("cell", [.. surface.Cells]);
        xml.WriteEndElement();
        xml.Open("PointData");
        foreach (var (name, values, components) in PointData(point, plies, height))
        {
            xml.Array(name, values, components);
        }

        xml.WriteEndDocument();
    }

    private static IEnumerable<PointArray> PointData(InspectedPoint point, IReadOnlyList<int> plies, double height)
    {
        var description = point.Description;
        if (description.Fields.Count > 0)
        {
            yield return Vectors("displacement", point.Field("u"), point.Field("v"), point.Field("w"));
        }

        foreach (var field in description.Fields)
        {
            foreach (var ply in field.IsOfPly ? plies : [1])
            {
                var name = field.IsOfPly ? $"{field.Name}_ply{ply}" : field.Name;
                yield return new PointArray(name, point.Field(field.Name, ply, height));
            }
        }

        foreach (var mode in description.Modes)
        {
            var shape = point.Mode(mode.Name);
            yield return Vectors(mode.Name, shape.U, shape.V, shape.W);
        }

        foreach (var ply in description.Fibres.Select(family => family.Plies[0]))
        {
            yield return new PointArray($"angle_ply{ply}", point.Angles(ply));
        }
    }

    private static PointArray Vectors(string name, IReadOnlyList<double> x, IReadOnlyList<double> y, IReadOnlyList<double> z)
    {
        var interleaved = x.Zip(y, z).SelectMany(vector => (double[])[vector.First, vector.Second, vector.Third]);
        return new PointArray(name, [.. interleaved], Components: 3);
    }

    private static void Open(this XmlWriter xml, string element, params (string Name, string Value)[] attributes)
    {
        xml.WriteStartElement(element);
        foreach (var (name, value) in attributes)
        {
            xml.WriteAttributeString(name, value);
        }
    }

    /// <summary>Binary data is its length in bytes and then the bytes, together in base 64.</summary>
    private static void Array<T>(this XmlWriter xml, string name, T[] values, int components = 1)
        where T : struct
    {
        var type = values switch
        {
            double[] => "Float64",
            int[] => "Int32",
            _ => "UInt8",
        };
        var tuples = values.Length / components;
        xml.Open("DataArray", ("type", type), ("Name", name), ("NumberOfTuples", $"{tuples}"), ("format", "binary"));
        if (components > 1)
        {
            xml.WriteAttributeString("NumberOfComponents", $"{components}");
        }

        var bytes = MemoryMarshal.AsBytes(values.AsSpan());
        xml.WriteString(Convert.ToBase64String([.. BitConverter.GetBytes(bytes.Length), .. bytes]));
        xml.WriteEndElement();
    }

    /// <summary>Values at the vertices of the surface, with so many components for each.</summary>
    private sealed record PointArray(string Name, double[] Values, int Components = 1);
}
