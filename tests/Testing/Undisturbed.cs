using System.Text.Json;

namespace PlateSweep.Testing;

/// <summary>The run of a study that those of a cluster under faults are held to.</summary>
public static class Undisturbed
{
    /// <summary>Runs a study with one worker, in one piece and on a folder, and gives its rows as JSON.</summary>
    public static async Task<CommandResult> Run(string study)
    {
        using var workspace = new Workspace(study: study);
        var answer = await workspace.Start("run", workspace.Study, "--workers", "1", "--format", "json").WaitForExit();
        Assert.True(answer.Status == 0, answer.Error);
        return answer;
    }

    /// <summary>Each point must have one row, equal to the undisturbed run's to the 1e-9 that the manual promises.</summary>
    public static void AssertSameRows(CommandResult undisturbed, CommandResult disturbed)
    {
        Assert.Equal(undisturbed.Numbers("point"), disturbed.Numbers("point"));
        foreach (var (expected, row) in undisturbed.Rows.Zip(disturbed.Rows))
        {
            foreach (var cell in expected.EnumerateObject().Where(cell => cell.Name != "seconds"))
            {
                var want = cell.Value;
                var got = row.GetProperty(cell.Name);
                var isSame = want.ValueKind == JsonValueKind.Number && got.ValueKind == JsonValueKind.Number
                    ? Math.Abs(got.GetDouble() - want.GetDouble()) <= 1e-9 * Math.Abs(want.GetDouble())
                    : JsonElement.DeepEquals(want, got);
                Assert.True(isSame, $"{cell.Name} differs: {row} is not {expected}.");
            }
        }
    }
}
