using PlateSweep.Geometry;
using PlateSweep.Silo.Charts;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.StudyClient.Plots;

/// <summary>What to draw of one point. Whatever is null is chosen to suit it.</summary>
/// <param name="Show">mesh, fibres, or the name of a field or a mode.</param>
/// <param name="Along">The line along which to draw a field, in place of a map of it.</param>
internal sealed record PointPlot(string? Show, int? Ply, double? Height, (Point From, Point To)? Along)
{
    private const int LineSteps = 600;

    public Figure Draw(InspectedPoint point, string subtitle)
    {
        var description = point.Description;
        var name = Show ?? UsualSubject(point);
        var field = description.Fields.FirstOrDefault(each => each.Name == name);
        var mode = description.Modes.FirstOrDefault(each => each.Name == name);
        var showsFibres = name is "fibres" or "fibers";
        if (field is null && mode is null && !showsFibres && name != "mesh")
        {
            throw UnknownSubject(name, description);
        }

        CheckOptions(name, field, showsFibres);
        var plate = new PlateFigures(description, subtitle);
        if (field is not null)
        {
            return Along is var (from, to) ? Section(point, field, from, to, subtitle) : Field(point, field, plate);
        }

        if (mode is not null)
        {
            return Mode(point.Mode(name), mode, plate);
        }

        return showsFibres ? plate.Fibres(Ply is { } ply ? [point.FibresOf(ply)] : description.Fibres) : plate.Mesh();
    }

    private static RefusalException UnknownSubject(string name, PointDescription point)
    {
        var modes = point.Modes.Select(mode => mode.Name);
        string[] known = ["mesh", "fibres", .. modes, .. point.Fields.Select(field => field.Name)];
        var hint = point.Fields.Count == 0 ? " For fields, add 'static: {}' to the analyses." : "";
        return new RefusalException($"--show: this point has no '{name}'. Choose from {string.Join(", ", known)}.{hint}");
    }

    /// <summary>Draws the largest component, since a mode in the plane has no w to show.</summary>
    private static Figure Mode(ModeShape shape, ModeName mode, PlateFigures plate)
    {
        (string Name, IReadOnlyList<double> Values)[] components = [("w", shape.W), ("u", shape.U), ("v", shape.V)];
        var largest = components.MaxBy(component => component.Values.Max());
        var title = $"{mode.Name} = {ChartText.Number(mode.Value)} {mode.Unit}".Trim();
        return plate.Field(title, $"{largest.Name}, as a share of its peak", largest.Values);
    }

    /// <summary>A line that is parallel to an axis is measured by that coordinate, and any other from its start.</summary>
    private static (string Name, Func<Point, double> PositionOf) AxisAlong(Point from, Point to)
    {
        if (from.Y == to.Y)
        {
            return ("x", place => place.X);
        }

        return from.X == to.X ? ("y", place => place.Y) : ($"distance from {from}", place => place.DistanceTo(from));
    }

    private string UsualSubject(InspectedPoint point)
    {
        if (Ply is not null)
        {
            return "fibres";
        }

        if (Along is null && point.Description.Modes is [var first, ..])
        {
            return first.Name;
        }

        if (point.Description.Fields.Count == 0)
        {
            return "mesh";
        }

        return point.Field("w").Any(deflection => deflection != 0) ? "w" : "Nxx";
    }

    private void CheckOptions(string name, FieldName? field, bool showsFibres)
    {
        if (Along is not null && field is null)
        {
            throw new RefusalException($"--along draws a static field, which '{name}' is not. Name one with --show.");
        }

        var isOfPly = field is { IsOfPly: true };
        if (isOfPly && Ply is null)
        {
            throw new RefusalException($"'{name}' belongs to a ply. Name one with --ply, from 1 at the bottom.");
        }

        if (!isOfPly && (Height is not null || (Ply is not null && !showsFibres)))
        {
            throw new RefusalException($"'{name}' is the same through the stack. Leave out --ply and --height.");
        }
    }

    private string TitleOf(FieldName field)
    {
        var level = Height switch
        {
            0 => "at the bottom",
            null or 0.5 => "in the middle",
            1 => "at the top",
            _ => $"at height {Height}",
        };
        return field.IsOfPly ? $"{field.Name} {level} of ply {Ply}" : field.Name;
    }

    private Figure Field(InspectedPoint point, FieldName field, PlateFigures plate)
    {
        var values = point.Field(field.Name, Ply ?? 1, Height ?? 0.5);
        var range = $"from {ChartText.Number(values.Min(), 4)} to {ChartText.Number(values.Max(), 4)} {field.Unit}".Trim();
        return plate.Field($"{TitleOf(field)}, {range}", ChartText.Title(field.Name, field.Unit), values);
    }

    private Figure Section(InspectedPoint point, FieldName field, Point from, Point to, string subtitle)
    {
        Point[] places = [.. Enumerable.Range(0, LineSteps + 1).Select(step => from + (double)step / LineSteps * (to - from))];
        var samples = point.FieldAt(places, field.Name, Ply ?? 1, Height ?? 0.5);
        if (samples.Min() is not { } least || samples.Max() is not { } greatest)
        {
            throw new RefusalException($"--along: the line from {from} to {to} misses the plate. Give one that crosses it.");
        }

        var axis = AxisAlong(from, to);
        var positions = places.Select(axis.PositionOf).ToList();
        var course = positions.Zip(samples, (position, value) => new ScottPlot.Coordinates(position, value ?? double.NaN));
        var range = new ValueRange(least, greatest).Widened().WithMargin(0.06);
        var figure = new Figure($"{TitleOf(field)} from {from} to {to}", subtitle) { Height = 600 };
        figure.LabelAxes(ChartText.Title(axis.Name, point.Description.Units.Length), ChartText.Title(field.Name, field.Unit));
        figure.AddLine(course, Figure.ColorOf(Hue.Blue), 2.2);
        figure.Plot.Axes.SetLimits(positions.Min(), positions.Max(), range.Least, range.Greatest);
        return figure;
    }
}
