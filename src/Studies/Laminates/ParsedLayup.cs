using PlateSweep.Studies.Fitting;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Laminates;

/// <summary>A layup's plies, and what the way in which it was written reveals.</summary>
/// <param name="Names">The named plies that it uses.</param>
/// <param name="Pairs">Its pairs of plies that are written as drawings write one woven ply, such as (0,90).</param>
/// <param name="Terms">What the mesh must follow of its angles.</param>
internal sealed record ParsedLayup(
    Setting<LayupPly[]> Plies, IReadOnlySet<string> Names, IReadOnlyList<PlyPair> Pairs, Setting<FollowedTerm[]> Terms);

internal sealed record PlyPair(string Text, Setting<LayupPly[]> Plies);
