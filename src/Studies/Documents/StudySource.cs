namespace PlateSweep.Studies;

/// <summary>All that defines a study, so that any machine can parse it without a file system.</summary>
/// <param name="FileName">The name that messages give, and the study's default name.</param>
/// <param name="Text">The study in YAML or JSON.</param>
/// <param name="Overrides">Parameter names with the YAML values that replace theirs.</param>
/// <param name="Files">The files that the study refers to, by the path it gives.</param>
public sealed record StudySource(
    string FileName,
    string Text,
    IReadOnlyList<KeyValuePair<string, string>> Overrides,
    IReadOnlyDictionary<string, byte[]> Files);
