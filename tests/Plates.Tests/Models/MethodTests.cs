namespace PlateSweep.Plates.Tests.Models;

[Trait("Category", "Quick")]
public sealed class MethodTests
{
    [Theory]
    [InlineData(Formulation.L2Stabilized, null, 3)]
    [InlineData(Formulation.Stabilized, null, 1.5)]
    [InlineData(Formulation.VcStabilized, null, 1.5)]
    [InlineData(Formulation.Stabilized, 2.0, 6)]
    public void A_firmer_method_has_three_times_the_stabilization_in_use(
        Formulation formulation, double? given, double expected) =>
        Assert.Equal(expected, new Method(4, formulation) { Stabilization = given }.Firmer().Stabilization);
}
