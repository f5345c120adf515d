namespace PlateSweep.Studies.Documents;

/// <summary>Where a piece of input came from.</summary>
/// <param name="Place">"file.yaml:12:5", or the flag that gave the input.</param>
/// <param name="Key">The keys that lead to it, as in "supports[0].edges"; empty for a whole document.</param>
internal sealed record Origin(string Place, string Key)
{
    public string Describe(string cause) => Key.Length == 0 ? $"{Place}: {cause}" : $"{Place}: {Key}: {cause}";

    public StudyException Fault(string cause) => new(Describe(cause));
}
