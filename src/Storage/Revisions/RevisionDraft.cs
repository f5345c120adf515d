using PlateSweep.Studies;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Storage.Revisions;

/// <summary>What the store keeps of a study.</summary>
public sealed partial record RevisionDraft(
    string Study, string Fingerprint, StudySource Source, IReadOnlyList<Column> Columns, Objective? Objective, long Points)
{
    internal static RevisionDraft From(IStudyDescription study) =>
        new(study.Name, study.Fingerprint, study.Source, study.Columns, study.Objective, study.PointCount);
}
