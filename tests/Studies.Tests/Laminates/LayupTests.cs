using PlateSweep.Geometry;
using PlateSweep.Plates.Laminates;
using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Laminates;

/// <summary>The plate is 300 by 200, centred on the origin, unless a test says otherwise.</summary>
[Trait("Category", "Quick")]
public class LayupTests
{
    private const string Named = "angles: {A: 15 + 45*abs(x)/150, C: 2 * T, D: A + C, " +
        "B: {lagrange: {x: [0, 75, 150], y: [0, 100], values: [[70, 15], [65, 20], [60, 10]]}}}";

    [Theory]
    [InlineData("[0/45/-45/90]", 0, 45, -45, 90)]
    [InlineData("[0, 45, -45, +90]", 0, 45, -45, 90)]
    [InlineData("[0/90]T", 0, 90)]
    [InlineData("[±45/+-30/+/-15]", 45, -45, 30, -30, 15, -15)]
    [InlineData("[∓45/-+30]", -45, 45, -30, 30)]
    [InlineData("[0_3/90]", 0, 0, 0, 90)]
    [InlineData("[0₂/90]ₛ", 0, 0, 90, 90, 0, 0)]
    [InlineData("[(±45)2]", 45, -45, 45, -45)]
    [InlineData("[(±45)_2]", 45, -45, 45, -45)]
    [InlineData("[(±45)_n]", 45, -45, 45, -45)]
    [InlineData("[±45_2]", 45, -45, 45, -45)]
    [InlineData("[0/90]2", 0, 90, 0, 90)]
    [InlineData("[((0)2/90)2]", 0, 0, 90, 0, 0, 90)]
    [InlineData("[(T)_2/0_{n - 2}]", 30, 30)]
    [InlineData("[0/45]s", 0, 45, 45, 0)]
    [InlineData("[0/45]_s", 0, 45, 45, 0)]
    [InlineData("[0/45]2s", 0, 45, 0, 45, 45, 0, 45, 0)]
    [InlineData("[0/45]_2s", 0, 45, 0, 45, 45, 0, 45, 0)]
    [InlineData("[45]_n s", 45, 45, 45, 45)]
    [InlineData("[30/45]as", 30, 45, -45, -30)]
    [InlineData("[T/-T/±T/{90 - T}]", 30, -30, 30, -30, 60)]
    [InlineData("[ 45° / −45° ]", 45, -45)]
    [InlineData("[90±<T|30>]", 120, 60)]
    [InlineData("[C/-C/{C + 1}]", 60, -60, 61)]
    public void Straight_plies_are_constant_angles(string layup, params int[] expected) =>
        Assert.Equal(expected.Select(angle => (AngleField)new ConstantAngle(angle)), Angles(layup, Named));

    [Theory]
    [InlineData("[<10|40>]", 0, 70, 10)]
    [InlineData("[⟨10|40⟩]", -75, 70, 25)]
    [InlineData("[<10|40>]", 300, 0, 70)]
    [InlineData("[-<10|40>]", 150, 0, -40)]
    [InlineData("[<-T|T / 2>]", 150, 0, 15)]
    [InlineData("[90<10|40>]", 123, -50, 115)]
    [InlineData("[-90<10|40>]", 123, -50, -65)]
    [InlineData("[90±<10|40>]", 0, 100, 130, 50)]
    [InlineData("[90∓<10|40>]", 0, 100, 50, 130)]
    [InlineData("[±<10|40>]", 150, 0, 40, -40)]
    [InlineData("[±90<10|40>]", 0, 100, 130, -130)]
    [InlineData("[<10|40>]as", 75, 0, 25, -25)]
    [InlineData("[A/-A/±A/D]", -50, 9, 30, -30, 30, -30, 90)]
    [InlineData("[B]", -75, 100, 20)]
    [InlineData("[±B]", 150, -50, 35, -35)]
    public void Steered_plies_have_their_angles(string layup, double x, double y, params int[] expected)
    {
        var angles = Angles(layup, Named).Select(field => Math.Round(field.At(new Point(x, y)), 9));

        Assert.Equal(expected.Select(angle => (double)angle), angles);
    }

    [Theory]
    [InlineData(45, 150)]
    [InlineData(46, 100)]
    [InlineData(135, 150)]
    [InlineData(-30, 150)]
    public void The_edge_angle_is_reached_at_half_the_nearer_side(double phi, double distance) =>
        Assert.Equal(phi + 40, Angles($"[{phi}<10|40>]")[0].At(distance * Point.Direction(phi)), 1e-9);

    [Fact]
    public void The_second_of_a_pair_is_the_mirror_image_in_the_x_axis()
    {
        var pair = Angles("[±30<10|40>]");
        Assert.Equal(-pair[0].At(new Point(80, 35)), pair[1].At(new Point(80, -35)), 1e-9);
        Assert.NotEqual(-pair[0].At(new Point(80, 35)), pair[1].At(new Point(80, 35)), 1.0);
    }

    [Fact]
    public void Steering_follows_the_outline_unless_it_is_given()
    {
        var shifted = With(Layup("[<10|40>]"), "geometry: {outline: {rectangle: {width: 300, height: 200, center: [150, 0]}}}");
        Assert.Equal(25, shifted.Model().Laminate.Plies[0].Angle.At(new Point(75, 0)), 1e-9);
        Assert.Equal(25, Angles("[<10|40>]", "steering: {center: [20, 0], length: 10}")[0].At(new Point(15, 0)), 1e-9);
    }

    [Theory]
    [InlineData("[±A/B/-B/-B/B/∓A]")]
    [InlineData("[{x + T}/{-(x + T)}/-{x+T}/{x+T}]")]
    [InlineData("[90±<0|75>/90∓<0|75>]")]
    [InlineData("[D/±45<T|0>]s")]
    public void Equal_fields_are_equal_values(string layup)
    {
        var angles = Angles(layup, Named);
        Assert.Equal(angles, angles.Reverse());
        Assert.Equal(angles.Length / 2, angles.Distinct().Count());
    }

    [Fact]
    public void Plies_may_be_listed_one_by_one()
    {
        var plies = With(
            "materials: {skin: {E: 70000, nu: 0.3}, core: {E1: 9, E2: 8, nu12: 0.2, G12: 3, G23: 2}}",
            "laminate: {shear_factor: 1, plies: [{material: skin, thickness: 1, angle: x / 10}, " +
            "{material: core, thickness: 5, angle: 90}]}")
            .Model().Laminate;
        Assert.Equal([Material.Isotropic(70000, 0.3), new Material(9, 8, 0.2, 3, 3, 2)], plies.Plies.Select(ply => ply.Material));
        Assert.Equal([4, 90], plies.Plies.Select(ply => ply.Angle.At(new Point(40, 0))));
        Assert.Equal((6, 1), (plies.Thickness, plies.ShearFactor));
    }

    [Theory]
    [InlineData("[±45/0/90s", "closing ']'")]
    [InlineData("[0/90)", "closing ']'")]
    [InlineData("[0//90]", "an angle")]
    [InlineData("[45-45]", "braces")]
    [InlineData("[0 90]", "'/'")]
    [InlineData("[22,5/45]", "decimal point")]
    [InlineData("[0/90]s2", "[0/90]2s")]
    [InlineData("[0_1.5]", "whole number")]
    [InlineData("[0]0", "no plies")]
    [InlineData("[T_2]", "'T_2'")]
    [InlineData("[<0,45>]", "'|'")]
    [InlineData("[<0|45]", "'>'")]
    [InlineData("[90±45]", "<T0|T1>")]
    [InlineData("[A<0|45>]", "named field")]
    [InlineData("[0]5001s", "10002 plies")]
    [InlineData("[0]99999999999999999999", "plies")]
    [InlineData("[{sqrt(x)}]", "at x = -")]
    public void A_bad_layup_is_explained(string layup, string hint) =>
        Assert.Contains(hint, Refusal(() => With("parameters: {T: 30}", Layup(layup, Named))));

    /// <summary>T is swept, so that the layup is built for the point and not when it is read.</summary>
    private static AngleField[] Angles(string layup, string more = "") =>
        [.. With("parameters: {n: 2, T: [0, 30]}", Layup(layup, more)).Model(1).Laminate.Plies.Select(ply => ply.Angle)];
}
