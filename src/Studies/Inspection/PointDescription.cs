namespace PlateSweep.Studies.Inspection;

/// <summary>A solved point as plain data, ready to be drawn or written as JSON. Lists of points run x0, y0, x1, y1, ...</summary>
/// <param name="Fields">The names that <see cref="InspectedPoint.Field"/> takes; none without a static solution.</param>
/// <param name="Fibres">One family for each distinct ply angle, from the bottom, and at most 24.</param>
/// <param name="Stack">At the middle of the plate's bounding box, or the nearest point of the plate.</param>
public sealed record PointDescription(
    long Point,
    UnitLabels Units,
    int Cells,
    int Order,
    long Unknowns,
    IReadOnlyList<EdgeLine> Edges,
    Surface Surface,
    IReadOnlyList<FibreFamily> Fibres,
    IReadOnlyList<FieldName> Fields,
    IReadOnlyList<ModeName> Modes,
    StackDescription Stack,
    IReadOnlyList<string> Warnings);

/// <summary>A mesh edge, with enough points to follow its curve. A boundary edge has the plate on its left.</summary>
public sealed record EdgeLine(IReadOnlyList<double> Points, bool IsBoundary);

/// <summary>Triangles that cover the plate. Each cell has vertices of its own, so a jump between cells stays visible.</summary>
/// <param name="Triangles">Three vertices each, counter-clockwise.</param>
/// <param name="Cells">The mesh cell of each triangle.</param>
public sealed record Surface(IReadOnlyList<double> Points, IReadOnlyList<int> Triangles, IReadOnlyList<int> Cells);

/// <summary>Evenly spaced paths along the fibres of the plies, counted from 1, that share an angle.</summary>
public sealed record FibreFamily(IReadOnlyList<int> Plies, IReadOnlyList<IReadOnlyList<double>> Paths);

/// <param name="Unit">Empty if the field has none, or the study does not say.</param>
/// <param name="IsOfPly">Whether it needs a ply and a height in it.</param>
public sealed record FieldName(string Name, string Unit, bool IsOfPly);

/// <param name="Name">That of its column, such as buckling_1 or frequency_2.</param>
/// <param name="Value">The buckling factor or the frequency.</param>
public sealed record ModeName(string Name, double Value, string Unit);

/// <summary>A mode at the surface's vertices, scaled so that the largest of all u, v and w is +1.</summary>
public sealed record ModeShape(IReadOnlyList<double> U, IReadOnlyList<double> V, IReadOnlyList<double> W);

/// <summary>The plies from the bottom, and the stiffness at (X, Y), with rows and columns xx, yy and xy.</summary>
public sealed record StackDescription(
    double X,
    double Y,
    double Thickness,
    IReadOnlyList<PlyDescription> Plies,
    IReadOnlyList<IReadOnlyList<double>> A,
    IReadOnlyList<IReadOnlyList<double>> B,
    IReadOnlyList<IReadOnlyList<double>> D);

/// <param name="Angle">In degrees, at the place of the stack.</param>
/// <param name="Material">Numbers the distinct materials from 1.</param>
public sealed record PlyDescription(double Bottom, double Thickness, double Angle, bool IsSteered, int Material);
