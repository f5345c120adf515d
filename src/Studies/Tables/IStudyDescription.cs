namespace PlateSweep.Studies.Tables;

/// <summary>All that a store needs to know of a study, which is nothing of its mechanics.</summary>
internal interface IStudyDescription
{
    string Name { get; }

    string Fingerprint { get; }

    StudySource Source { get; }

    IReadOnlyList<Column> Columns { get; }

    Objective? Objective { get; }

    long PointCount { get; }
}
