using PlateSweep.Studies;

namespace PlateSweep.Storage.Revisions;

/// <summary>What the store keeps of a study.</summary>
public sealed partial record RevisionDraft(
    string Study, string Fingerprint, StudySource Source, IReadOnlyList<Column> Columns, Objective? Objective, long Points);
