namespace PlateSweep.StudyClient.Tests;

public sealed class LocaleTests
{
    /// <summary>German has a decimal comma, and in Turkish the capital of i is not I.</summary>
    [Theory]
    [InlineData("de_DE.UTF-8")]
    [InlineData("tr_TR.ISO-8859-9")]
    public async Task A_locale_changes_no_result(string locale)
    {
        using var plain = new Workspace();
        using var local = new Workspace(study: SampleStudies.HoledPlate()
            .Replace("materials", "MATERIALS", StringComparison.Ordinal)
            .Replace("type: clamped", "FIX: [U, V, W, THETA_X, THETA_Y]", StringComparison.Ordinal)
            .Replace("mesh: {size: 100}", "mesh: {KIND: GRID, SIZE: 'MIN(100, 1000.5)'}", StringComparison.Ordinal));
        string[] flags = ["--set", "t=[1.25, 1e-1]", "--where", "t > 0.05", "--columns", "t,buckling_1", "--format", "csv"];
        var expected = await plain.Call(["run", plain.Study, .. flags]);
        var answer = await local.CallAfter($"LANG={locale} LC_ALL={locale} exec", ["run", local.Study, .. flags]);
        Assert.Contains("\n1.25,", expected.Output);
        Assert.Equal((0, expected.Output), (answer.Status, answer.Output));
    }
}
