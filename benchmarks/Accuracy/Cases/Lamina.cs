namespace PlateSweep.Benchmarks.Accuracy.Cases;

/// <summary>A ply's material, in mm, N and tonnes.</summary>
internal sealed record Lamina(double E1, double E2, double Nu12, double G12, double G23, Strengths Strengths)
{
    public static readonly Lamina Carbon = new(150_000, 9000, 0.32, 5000, 3200, new(2000, 1200, 50, 200, 80));
    public static readonly Lamina Metal = new(70_000, 70_000, 0.3, 70_000 / 2.6, 70_000 / 2.6, new(300, 300, 300, 300, 173));

    /// <summary>The section of a study that defines it under the name <c>ply</c>.</summary>
    public string Text => E1 == E2
        ? $"materials: {{ply: {{E: {E1}, nu: {Nu12}, density: 2.7e-9, alpha: 2e-5, {Strengths.Text}}}}}"
        : $"materials: {{ply: {{E1: {E1}, E2: {E2}, nu12: {Nu12}, G12: {G12}, G23: {G23}, density: 1.6e-9, " +
            $"alpha1: -1e-7, alpha2: 3e-5, {Strengths.Text}}}}}";
}
