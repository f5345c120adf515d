using PlateSweep.Plates.Laminates;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.StudyClient.Output;

/// <summary>The text that 'check' prints.</summary>
internal sealed class CheckReport(Study study, long point, StudyCheck check)
{
    /// <summary>An entry below this share of its scale is round-off, and is shown as 0.</summary>
    private const double RoundOff = 1e-12;

    /// <summary>This is roughly the most that a TimeSpan can hold.</summary>
    private const double LongestSeconds = 9e11;

    private readonly UnitLabels _units = UnitLabels.Of(study);
    private readonly Laminate _laminate = check.Model.Laminate;

    /// <summary>Whether the check stopped before it found the model that meets the tolerance, which may be larger.</summary>
    private bool IsLowerBound => check.HasTolerance && check.ErrorEstimate is null;

    public IEnumerable<string> Lines() => [Title(), "", .. Stack(), "", .. Stiffness(), "", .. Parameters(), "", .. Totals()];

    private static string Number(double value, double scale = 0) => $"{(Math.Abs(value) <= RoundOff * scale ? 0 : value):g6}";

    private static string Amount(double value, string unit) => $"{Number(value)} {unit}".TrimEnd();

    /// <summary>Lays rows out in right-aligned columns.</summary>
    private static IEnumerable<string> Table(List<string[]> rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length) + 2)];
        return rows.Select(row => string.Concat(row.Select((cell, column) => cell.PadLeft(widths[column]))).TrimEnd());
    }

    private static string Describe(Material material) =>
        $"E1 {Number(material.E1)}, E2 {Number(material.E2)}, nu12 {Number(material.Nu12)}, G12 {Number(material.G12)}, "
        + $"G13 {Number(material.G13)}, G23 {Number(material.G23)}";

    private string Title()
    {
        var values = study.Columns.Zip(study.Fail(point, "").Cells)
            .Where(pair => pair.First.Role == ColumnRole.Parameter)
            .Select(pair => $"{pair.First.Name} = {DisplayText.Of(pair.Second, pair.First)}")
            .ToList();
        return $"{study.Name}, point {point}{(values.Count > 0 ? ": " : "")}{string.Join(", ", values)}";
    }

    private IEnumerable<string> Stack()
    {
        var materials = _laminate.Plies.Select(ply => ply.Material).Distinct().ToList();
        var plies = _laminate.Plies.Select((ply, index) => (string[])
        [
            $"{index + 1}",
            Number(ply.Angle.At(check.Center), scale: 90),
            ply.Angle is ConstantAngle ? "straight" : "steered",
            Number(ply.Thickness),
            Number(_laminate.Heights[index], _laminate.Thickness),
            $"{materials.IndexOf(ply.Material) + 1}",
        ]);
        return
        [
            $"Stack at {check.Center}, from the bottom up",
            .. Table([["ply", "angle", "fibres", "thickness", "bottom z", "material"], .. plies]),
            .. materials.Select((material, index) => $"  material {index + 1}: {Describe(material)}"),
        ];
    }

    private IEnumerable<string> Stiffness()
    {
        var stiffness = _laminate.StiffnessAt(check.Center);
        var scale = stiffness.A[0][0] + stiffness.A[1][1];
        var thickness = _laminate.Thickness;
        IEnumerable<string[]> Block(string name, string unit, IReadOnlyList<IReadOnlyList<double>> block, double size) =>
            block.Select((row, index) => (string[])
                [index == 0 ? name : "", .. row.Select(entry => Number(entry, size)), index == 0 ? unit : ""]);
        return
        [
            "Stiffness there",
            .. Table(
            [
                ["", "xx", "yy", "xy", ""],
                .. Block("A", _units.ForcePerLength, stiffness.A, scale),
                .. Block("B", _units.Force, stiffness.B, scale * thickness),
                .. Block("D", _units.Work, stiffness.D, scale * thickness * thickness),
            ]),
        ];
    }

    private IEnumerable<string> Parameters()
    {
        var (a, b, d) = LaminationParameters.Of(_laminate, check.Center);
        static string[] Row(string name, IEnumerable<double> means) => [name, .. means.Select(mean => Number(mean, 1))];
        var isMixed = _laminate.Plies.Any(ply => ply.Material != _laminate.Plies[0].Material);
        return
        [
            $"Lamination parameters there{(isMixed ? " (with several materials, they do not decide the stiffness)" : "")}",
            .. Table([["", "cos 2θ", "cos 4θ", "sin 2θ", "sin 4θ"], Row("A", a), Row("B", b), Row("D", d)]),
        ];
    }

    private IEnumerable<string> Totals()
    {
        var model = check.Model;
        var bound = IsLowerBound ? "at least " : "";
        (string Name, string Value)[] totals =
        [
            ("thickness", Amount(_laminate.Thickness, _units.Length)),
            ("shear factors", ShearFactors()),
            ("mass", model.Mass is { } mass ? Amount(mass, _units.Mass) : "unknown, as a material has no density"),
            ("steering radius", model.SteeringRadius is { } radius ? Amount(radius, _units.Length) : "none: straight fibres"),
            ("mesh", bound + DisplayText.Count(model.Mesh.Cells.Count, "cell")),
            ("order", $"{bound}{model.Method.Order}{OrderRemark()}"),
            ("unknowns", $"{bound}{check.Unknowns}, in about {Math.Ceiling(check.Bytes / 1e6)} MB"),
            ("points", $"{study.PointCount}"),
            ("time", Time()),
        ];
        return totals.Select(total => $"{total.Name,-17}{total.Value}");
    }

    private string OrderRemark()
    {
        if (check.ErrorEstimate is { } error)
        {
            return $", chosen for an estimated error of {100 * error:g2} %";
        }

        return IsLowerBound ? "; the tolerance will decide" : "";
    }

    private string ShearFactors()
    {
        var (xz, yz) = _laminate.ShearFactorsAt(check.Center);
        return $"{xz:g4} in xz, {yz:g4} in yz{(_laminate.HasEquilibriumShear ? ", from equilibrium" : "")}";
    }

    private string Time()
    {
        if (check is { Row.Failed: true, PointsTimed: 1 })
        {
            return "unknown, as the point fails";
        }

        var cores = Math.Min(Environment.ProcessorCount, study.PointCount);
        var seconds = check.SecondsPerPoint;
        var totalSeconds = Math.Clamp(seconds * study.PointCount / cores, 0.1, LongestSeconds);
        var total = $"{(IsLowerBound ? "at least" : "about")} {DisplayText.Duration(TimeSpan.FromSeconds(totalSeconds))}";
        var perPoint = seconds < 1 ? $"{1000 * seconds:0.#} ms" : DisplayText.Duration(TimeSpan.FromSeconds(seconds));
        var basis = check.PointsTimed > 0
            ? $"timed on {DisplayText.Count(check.PointsTimed, "point")}"
            : "scaled from a small model";
        return $"{total} on {DisplayText.Count(cores, "core")}: {perPoint} a point, {basis}";
    }
}
