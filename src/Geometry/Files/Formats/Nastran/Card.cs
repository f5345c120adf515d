using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Nastran;

/// <summary>A bulk data entry with all its continuations. Fields count from the one after the name.</summary>
internal sealed record Card(string Name, List<string> Fields, FilePlace Place)
{
    public string this[int field] => field < Fields.Count ? Fields[field] : "";

    public long Integer(int field) => Place.Integer(this[field]);

    public long Integer(int field, long blank) => this[field].Length == 0 ? blank : Integer(field);

    public Point3 Coordinates(int first) => new(Real(first), Real(first + 1), Real(first + 2));

    private double Real(int field) => this[field].Length == 0 ? 0 : Place.Real(this[field]);
}
