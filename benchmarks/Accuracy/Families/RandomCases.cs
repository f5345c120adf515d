using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Benchmarks.Accuracy.RandomPlates;

namespace PlateSweep.Benchmarks.Accuracy.Families;

/// <summary>Plates without a closed form, whose shape, stack, slenderness and supports are drawn at random.</summary>
internal static class RandomCases
{
    public static AccuracyCase OnGeometry(Draw draw, References references, Analysis analysis)
    {
        var planform = Planform.DrawAny(draw);
        return references.Case(draw, $"{planform.Text}\n{DrawProblem(draw, planform.Outline, analysis)}", analysis.Columns);
    }

    /// <summary>The reference has the same polygon as its geometry.</summary>
    public static AccuracyCase OnMeshFile(Draw draw, References references)
    {
        var planform = new Planform(Planform.DrawPolygon(draw));
        var analysis = draw.Choose<Analysis>(
            ("static", () => Analysis.Static), ("buckling", () => Analysis.Buckling), ("vibration", () => Analysis.Vibration));
        var problem = DrawProblem(draw, planform.Outline, analysis);
        var mesh = MeshFile.Of(draw, planform.Outline);
        return references.Case(draw, $"{planform.Text}\n{problem}", analysis.Columns) with
        {
            Study = $"mesh: {{file: plate.obj}}\n{problem}",
            Files = new Dictionary<string, string> { ["plate.obj"] = mesh },
        };
    }

    /// <summary>Without corners or changes of support, the peak stress has a finite value.</summary>
    public static AccuracyCase ReserveFactor(Draw draw, References references)
    {
        var planform = Planform.DrawSmooth(draw);
        var laminate = Sections.Laminate(draw);

        // A hard support ties the moment to the edge's curvature, which jumps at a fillet.
        var supports = planform.Outline.Corners.Length == 0
            ? Sections.Supports(draw, planform.Outline)
            : draw.Choose<string>(("clamped", () => Sections.Clamped), ("soft", () => Sections.Soft));
        var loads = draw.Choose<string>(
            ("pressure", () => Sections.Pressure),
            ("in-plane", () => Sections.InPlaneLoad(draw, supports)));
        var study = $$"""
            {{planform.Text}}
            {{laminate}}
            {{supports}}
            {{loads}}
            analyses:
              static: {failure: {{draw.OneOf("tsai-wu", "max-stress", "tsai-hill", "hashin")}}}
            """;
        return references.Case(draw, study, ["reserve_factor", .. Analysis.Static.Columns]);
    }

    private static string DrawProblem(Draw draw, Figure outline, Analysis analysis)
    {
        var laminate = Sections.Laminate(draw);
        var supports = Sections.Supports(draw, outline);
        var loads = analysis == Analysis.Buckling ? Sections.InPlaneLoad(draw, supports) : Sections.Pressure;
        return string.Join('\n', laminate, supports, analysis == Analysis.Vibration ? "" : loads, analysis.Text);
    }
}
