using PlateSweep.Studies;

namespace PlateSweep.Benchmarks;

/// <summary>The studies beside this program.</summary>
internal static class StudyFiles
{
    public static readonly string Steered = Path.Combine(AppContext.BaseDirectory, "steered-sweep.yaml");
    public static readonly string Cheap = Path.Combine(AppContext.BaseDirectory, "cheap-sweep.yaml");

    /// <summary>A study under a new name, so that no store has rows for it, with some of its text replaced.</summary>
    public static Study Load(string path, params (string Old, string New)[] edits)
    {
        var text = File.ReadAllText(path);
        foreach (var edit in edits)
        {
            if (!text.Contains(edit.Old))
            {
                throw new ArgumentException($"{path} has no '{edit.Old}'.", nameof(edits));
            }

            text = text.Replace(edit.Old, edit.New);
        }

        return Study.Parse(new StudySource($"benchmark-{Guid.NewGuid():N}.yaml", text, [], new Dictionary<string, byte[]>()));
    }

    /// <summary>One layup of the steered sweep, on another mesh.</summary>
    public static Study OnePoint(string mesh, string method, params (string Old, string New)[] edits) => Load(
        Steered,
        [
            ("{from: 0, to: 90, step: 1}", "0"),
            ("{from: 0, to: 90, step: 3}", "75"),
            ("{size: 63.5}", $"{{{mesh}}}"),
            ("{order: 6}", $"{{{method}}}"),
            .. edits,
        ]);
}
