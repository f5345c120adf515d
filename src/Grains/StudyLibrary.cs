using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Grains;

/// <summary>The studies that a silo is working on, each parsed once from the store for all its grains.</summary>
public sealed class StudyLibrary(Store store)
{
    private readonly PerRevision<StoredStudy> _studies = new();

    /// <summary>Spares the silo from parsing a study that its process has parsed already.</summary>
    public void Add(Revision revision, Study study) => Get(revision.Id, () => new StoredStudy(revision, study));

    internal StoredStudy Get(long revision) =>
        Get(revision, () => new StoredStudy(store.Revisions.Get(revision), Study.Parse(store.Revisions.SourceOf(revision))));

    private StoredStudy Get(long revision, Func<StoredStudy> load)
    {
        lock (_studies)
        {
            return _studies.Get(revision, load);
        }
    }
}

internal sealed record StoredStudy(Revision Revision, Study Study);
