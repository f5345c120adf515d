using PlateSweep.Grains.Interfaces;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Grains.Coordination;

/// <summary>
/// Carries on a study that an older version left unfinished. The versions' results may differ, so it goes on in a new revision.
/// </summary>
internal static class RevisionUpgrade
{
    /// <returns>Why the old revision ends, for the user.</returns>
    public static async Task<string> HandOver(long id, Store store, IGrainFactory grains)
    {
        const string Cause = "An older version of PlateSweep began this revision, and its rows cannot be mixed with new ones.";
        try
        {
            var (successor, isNew) = await Task.Run(() => Register(id, store));
            if (isNew)
            {
                await grains.GetGrain<IStudyGrain>(successor.Id).Start();
            }

            var verb = isNew ? "goes on in" : "has";
            return $"{Cause} They stay as they are, and the study {verb} revision {successor.Number}.";
        }
        catch (StudyException fault)
        {
            return $"{Cause} Correct the study, and run it again: {fault.Message}";
        }
    }

    /// <summary>A later revision that the user has made must stay the latest.</summary>
    private static (Revision Successor, bool IsNew) Register(long id, Store store)
    {
        var name = store.Revisions.Get(id).Study;
        if (store.Revisions.Of(name) is [.., var latest] && latest.Id != id)
        {
            return (latest, false);
        }

        var draft = RevisionDraft.From(Study.Parse(store.Revisions.SourceOf(id))) with { Study = name };
        return (store.Revisions.Register(draft), true);
    }
}
