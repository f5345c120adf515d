using System.ComponentModel;
using PlateSweep.Studies;

namespace PlateSweep.Storage.Revisions;

public sealed partial record RevisionDraft
{
    /// <summary>The draft of a study. Nothing else in the store knows a compiled study.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static RevisionDraft Of(Study study) => From(study);
}
