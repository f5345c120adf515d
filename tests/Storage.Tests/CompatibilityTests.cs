using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Storage.Tests;

[Trait("Category", "Quick")]
public sealed class CompatibilityTests
{
    private const string Panel = """
        parameters: {T: [0, 45, 90]}
        materials: {cfrp: {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170.5}}
        laminate: {material: cfrp, ply_thickness: 0.125, layup: '[±T]s'}
        geometry: {outline: {rectangle: {width: 300, height: 200}}}
        supports: [{edges: outline, type: simply_supported}]
        loads: [{edges: outline, resultants: {Nxx: -1}}]
        analyses: {buckling: {modes: 1}}
        """;

    [Fact]
    public void The_draft_of_a_study_has_all_that_the_store_keeps_of_it()
    {
        var study = Study.Parse(new StudySource("panel.yaml", Panel, [], new Dictionary<string, byte[]>()));

        var objective = new Objective("buckling_1", Maximize: true);
        Assert.Equal(
            new RevisionDraft("panel", study.Fingerprint, study.Source, study.Columns, objective, Points: 3),
            RevisionDraft.Of(study));
    }
}
