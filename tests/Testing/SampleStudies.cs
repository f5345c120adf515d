namespace PlateSweep.Testing;

/// <summary>The texts of small studies.</summary>
public static class SampleStudies
{
    /// <summary>A value for <c>--set</c> with so many thicknesses that the study outlasts any test.</summary>
    public const string EndlessThicknesses = "t={from: 1, to: 2, count: 10000000}";

    /// <summary>The buckling of a clamped aluminium plate of thickness t, with a loaded hole of radius r.</summary>
    public static string HoledPlate(string thicknesses = "[1, 3, 2]") => $$$"""
        parameters: {t: {{{thicknesses}}}, r: 20}
        materials: {aluminium: {E: 70000, nu: 0.3}}
        laminate: {material: aluminium, ply_thickness: t, layup: "[0]"}
        geometry:
          outline: {rectangle: {width: 200, height: 200}}
          cutouts:
            hole: {circle: {center: [0, 0], radius: r}}
        supports: [{edges: outline, type: clamped}]
        loads: [{edges: hole, force: {normal: 1}}]
        mesh: {size: 100}
        method: {order: 3}
        analyses: {buckling: {modes: 1}}
        """;
}
