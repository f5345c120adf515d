using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Refining;
using PlateSweep.Studies.Terms;

namespace PlateSweep.Studies.Fitting;

/// <summary>What intervals show of the zeros of a smooth term near one cell.</summary>
internal sealed class ZeroLine
{
    /// <summary>How often the cell's box is quartered to close in on the zeros.</summary>
    private const int Levels = 4;

    /// <summary>The most by which the term's steepness may differ along the line, if its value is to measure distance.</summary>
    private const double SteepnessRatio = 20;

    /// <summary>How far a curved cut may stray from the line, as a share of its length.</summary>
    private const double Accuracy = 1e-6;

    private readonly List<(Box Box, Enclosure Enclosure)> _cover = [];
    private readonly Term _term;
    private readonly IReadOnlyList<Curve> _outline;
    private readonly double _size;

    public ZeroLine(Term term, IReadOnlyList<Curve> outline)
    {
        var bounds = Loops.Bounds(outline);
        _term = term;
        _outline = outline;
        _size = bounds.Diagonal;
        Cover(bounds, Levels);
        var cell = _cover.Count > 0 ? CellPortion.Whole(outline) : null;
        MayCrossCell = cell is not null && _cover.Exists(part => !(cell with { Bounds = part.Box }).IsEmpty);
    }

    public bool MayCrossCell { get; }

    /// <summary>
    /// The line, if its normal stays within an angle of one direction. Then each line in that direction meets it once at most,
    /// so it has no loops or branches.
    /// </summary>
    /// <param name="snap">The line is bent to meet vertices that are this near to it.</param>
    /// <param name="tolerance">Points this near to each other are the same.</param>
    public LevelCurve? AsGraph(double degrees, double snap, double tolerance)
    {
        var gradients = _cover.ConvertAll(part => part.Enclosure.Gradient);
        var normal = gradients.Aggregate(default(Point), (sum, gradient) => sum + gradient.Unit).Unit;
        var steepness = gradients.Select(gradient => gradient.Length).DefaultIfEmpty().Min();
        if (!normal.IsFinite || !_cover.TrueForAll(part => IsSteady(part.Enclosure)))
        {
            return null;
        }

        var isStraight = _cover.TrueForAll(part => IsPlane(part.Enclosure));
        var followsSide = _outline.Any(side => Math.Abs(Height(side.At(0.3))) <= snap);
        return new LevelCurve(Height, normal.Perpendicular, Snap: 0)
        {
            Accuracy = Accuracy,
            Margin = (isStraight ? 0 : Accuracy * _size) + (followsSide ? snap : 0),
            Zeros = side =>
            {
                var noise = tolerance + (side.IsStraight ? 0 : Accuracy * _size);
                return CurveZeros.Of(_term, new Stretch(side, 0, 1), steepness * noise, steepness * Math.Max(snap, noise));
            },
        };

        double Height(Point point) => _term.At(point) / steepness;

        bool IsSteady(Enclosure part) =>
            part.SlopeAlong(normal.Perpendicular).Magnitude < double.TanPi(degrees / 180) * part.SlopeAlong(normal).Low
            && part.Gradient.Length <= SteepnessRatio * steepness;
    }

    private static bool IsPlane(Enclosure enclosure) => enclosure.SlopeX.Width == 0 && enclosure.SlopeY.Width == 0;

    /// <summary>Gathers the boxes in which the term may be zero.</summary>
    private void Cover(Box box, int levels)
    {
        var enclosure = Enclosure.Of(_term, box);
        if (enclosure.Value.Abs().Low > 0)
        {
            return;
        }

        if (levels == 0 || IsPlane(enclosure))
        {
            _cover.Add((box, enclosure));
            return;
        }

        foreach (var quarter in CellPortion.Quarters(box))
        {
            Cover(quarter, levels - 1);
        }
    }
}
