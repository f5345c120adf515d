using PlateSweep.Studies;

namespace PlateSweep.Storage.Revisions;

/// <summary>What the store keeps of a study.</summary>
public sealed record RevisionDraft(
    string Study, string Fingerprint, StudySource Source, IReadOnlyList<Column> Columns, Objective? Objective, long Points)
{
    public static RevisionDraft Of(Study study) =>
        new(study.Name, study.Fingerprint, study.Source, study.Columns, study.Objective, study.PointCount);
}
