using System.Globalization;
using System.Text.RegularExpressions;

namespace PlateSweep.Studies.Tables;

/// <summary>
/// The program whose results a revision holds. It heads the revision's fingerprint, as in "0.1.0r4:9f86…", so that any silo can
/// tell it without reading the study.
/// </summary>
/// <param name="Revision">Counts the changes that altered a result.</param>
internal readonly partial record struct SolverVersion(Version Release, int Revision)
{
    /// <summary>
    /// Silos of the first release take on any revision. They never fill this field of its rows, so the database refuses theirs.
    /// </summary>
    public const string GuardField = "needs_newer_silo";

    /// <summary>Raise the revision with any change that alters a result or a study's columns.</summary>
    public static SolverVersion Current { get; } =
        new(Version.Parse(typeof(SolverVersion).Assembly.GetName().Version?.ToString(3) ?? "0.0.0"), Revision: 4);

    /// <summary>The first release did not say which it was.</summary>
    public static SolverVersion First { get; } = new(new Version(0, 1, 0), Revision: 2);

    public bool IsCurrent => this == Current;

    public bool IsOlder => Revision < Current.Revision || (Revision == Current.Revision && Release < Current.Release);

    /// <summary>Reads it from the head of a text.</summary>
    public static SolverVersion Of(string? fingerprint) => Head().Match(fingerprint ?? "") is { Success: true } match
        ? new(Version.Parse(match.Groups[1].Value), int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture))
        : First;

    public override string ToString() => $"{Release}r{Revision}";

    [GeneratedRegex(@"^([0-9]{1,4}\.[0-9]{1,4}\.[0-9]{1,4})r([0-9]{1,6})")]
    private static partial Regex Head();
}
