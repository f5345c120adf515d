using PlateSweep.Geometry;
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
        var name = Show ?? (Ply is not null
            ? "fibres"
            : description.Modes is [var first, ..] && Along is null ? first.Name : MainField(point));
        var field = description.Fields.FirstOrDefault(each => each.Name == name);
        var mode = description.Modes.FirstOrDefault(each => each.Name == name);
        var showsFibres = name is "fibres" or "fibers";
        if (field is null && mode is null && !showsFibres && name != "mesh")
        {
            string[] known = ["mesh", "fibres", .. description.Modes.Select(each => each.Name),
                .. description.Fields.Select(each => each.Name)];
            var hint = description.Fields.Count == 0 ? " For fields, add 'static: {}' to the analyses." : "";
            throw new RefusalException($"--show: this point has no '{name}'. Choose from {string.Join(", ", known)}.{hint}");
        }

        var fault = Along is not null && field is null
            ? $"--along draws a static field, which '{name}' is not. Name one with --show."
            : field is { IsOfPly: true } ? Ply is null
                ? $"'{name}' belongs to a ply. Name one with --ply, from 1 at the bottom."
                : null
            : Height is not null
            || (Ply is not null && !showsFibres) ? $"'{name}' is the same through the stack. Leave out --ply and --height."
            : null;
        var plate = fault is null ? new PlateFigures(description, subtitle) : throw new RefusalException(fault);
        return field is not null ? Field(point, field, plate, subtitle)
            : mode is not null ? Mode(point.Mode(name), mode, plate)
            : showsFibres ? plate.Fibres(Ply is { } ply ? [point.FibresOf(ply)] : description.Fibres)
            : plate.Mesh();
    }

    private static string MainField(InspectedPoint point) =>
        point.Description.Fields.Count == 0 ? "mesh" : point.Field("w").Any(deflection => deflection != 0) ? "w" : "Nxx";

    /// <summary>A mode in the plane has no w to show.</summary>
    private static Figure Mode(ModeShape shape, ModeName mode, PlateFigures plate)
    {
        var (name, values) = new[] { ("w", shape.W), ("u", shape.U), ("v", shape.V) }.MaxBy(part => part.Item2.Max());
        return plate.Field(
            $"{mode.Name} = {Figure.Number(mode.Value)} {mode.Unit}".Trim(), $"{name}, as a share of its peak", values);
    }

    private Figure Field(InspectedPoint point, FieldName field, PlateFigures plate, string subtitle)
    {
        var (ply, height, label) = (Ply ?? 1, Height ?? 0.5, Figure.Label(field.Name, field.Unit));
        var level = height switch { 0 => "at the bottom", 0.5 => "in the middle", 1 => "at the top", _ => $"at height {height}" };
        var title = field.IsOfPly ? $"{field.Name} {level} of ply {ply}" : field.Name;
        if (Along is not var (from, to))
        {
            var values = point.Field(field.Name, ply, height);
            return plate.Field(
                $"{title}, from {Figure.Number(values.Min(), 4)} to {Figure.Number(values.Max(), 4)} {field.Unit}".Trim(), label,
                values);
        }

        Point[] places = [.. Enumerable.Range(0, LineSteps + 1).Select(step => from + (double)step / LineSteps * (to - from))];
        var samples = point.FieldAt(places, field.Name, ply, height);
        if (samples.Min() is not { } least || samples.Max() is not { } most)
        {
            throw new RefusalException($"--along: the line from {from} to {to} misses the plate. Give one that crosses it.");
        }

        var axis = from.Y == to.Y ? "x" : from.X == to.X ? "y" : $"distance from {from}";
        var positions = Array.ConvertAll(
            places, place => axis switch { "x" => place.X, "y" => place.Y, _ => place.DistanceTo(from) });
        var figure = new Figure($"{title} from {from} to {to}", subtitle) { Height = 600 };
        figure.Axes(Figure.Label(axis, point.Description.Units.Length), label);
        figure.Line(positions.Zip(samples, (position, value) => new ScottPlot.Coordinates(position, value ?? double.NaN)),
            Figure.Ink(0), 2.2f);
        (least, most) = ColorScale.Widened(least, most);
        figure.Plot.Axes.SetLimits(positions.Min(), positions.Max(), least - 0.06 * (most - least), most + 0.06 * (most - least));
        return figure;
    }
}
