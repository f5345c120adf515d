using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Grains;

/// <summary>The studies that a silo is working on, each parsed once from the store for all its grains.</summary>
public sealed class StudyLibrary(Store store)
{
    private readonly PerRevision<StoredStudy> _studies = new();

    /// <summary>Spares the silo from parsing a study that its process has parsed already.</summary>
    public void Add(Revision revision, Study study) => Get(revision.Id, () => Matched(revision, study));

    /// <exception cref="SiloUnavailableException">The revision is that of another version.</exception>
    internal StoredStudy Get(long revision) => Get(revision, () =>
    {
        var stored = store.Revisions.Get(revision);
        var solver = SolverVersion.Of(stored.Fingerprint);
        if (!solver.IsCurrent)
        {
            throw new SiloUnavailableException($"This silo runs the solver {SolverVersion.Current}, not {solver}.");
        }

        return Matched(stored, Study.Parse(store.Revisions.SourceOf(revision)));
    });

    /// <summary>Whether another version began the revision, so that this silo must leave its points alone.</summary>
    internal bool IsOfAnotherVersion(long revision) =>
        store.Revisions.Find(revision) is { } stored && !SolverVersion.Of(stored.Fingerprint).IsCurrent;

    private static StoredStudy Matched(Revision revision, Study study)
    {
        if (study.Fingerprint != revision.Fingerprint)
        {
            throw new StoreException(
                $"Revision {revision.Number} of '{revision.Study}' does not match its stored text. Run the study again.");
        }

        return new StoredStudy(revision, study);
    }

    private StoredStudy Get(long revision, Func<StoredStudy> load)
    {
        lock (_studies)
        {
            return _studies.Get(revision, load);
        }
    }
}

/// <summary>A revision, and the study that its stored text gives.</summary>
internal sealed record StoredStudy(Revision Revision, Study Study);
