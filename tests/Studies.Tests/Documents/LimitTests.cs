using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Documents;

/// <summary>Without its limit, each of these studies takes gigabytes or hours.</summary>
public class LimitTests
{
    private static readonly Dictionary<string, Func<string[]>> Excesses = new()
    {
        ["nests more than 32 deep"] = () => ["name: " + new string('[', 1_000_000)],
        ["more than 250000 keys and values"] = () =>
            ["a0: &a0 [1, 1]", .. Enumerable.Range(1, 9).Select(i => $"a{i}: &a{i} [{Join(9, _ => $"*a{i - 1}")}]")],
        ["250000 keys and values, which"] = () => [$"parameters: {{a: [{Join(1_000_000, _ => "1")}]}}"],
        ["characters when written out"] = () =>
            [$"name: &a {new string('a', 1_000_000)}", $"fields: [{Join(50_000, _ => "*a")}]"],
        ["more than 200 characters"] = () => [$"parameters: {{{new string('a', 201)}: 1}}"],
        ["more than 2000 names"] = () => [$"outputs: {{{Join(50_000, i => $"k{i}: 1")}}}"],
        ["the limit is 20000 characters"] = () => [$"loads: [{{pressure: 'max({Join(100_000, _ => "x")})'}}]"],
        ["nests too deeply"] = () => [$"loads: [{{pressure: {new string('(', 5000)}1{new string(')', 5000)}}}]"],
        ["with its fields written out. Nest"] = () => [$"fields: {{f0: x, {Join(60, i => $"f{i + 1}: f{i} + f{i}")}}}"],
        ["more than 200000 parts"] = () =>
            [$"fields: {{f: 'max({Join(20, _ => "x")})'}}", $"exact: {{w: {Join(350, _ => "f", "*")}}}"],
        ["with its fields written out. Simplify"] = () =>
            [Layup("[A7]", $"angles: {{A0: x, {Join(7, i => $"A{i + 1}: {Join(50, _ => $"A{i}", "+")}")}}}")],
        ["chain of more than 8 fields"] = () =>
            ["parameters: {T: [0, 1]}", Layup("[A60]", $"angles: {{A0: T * x, {Join(60, i => $"A{i + 1}: A{i} + 1")}}}")],
        ["more than 1000 kinks"] = () => [Layup($"[{{max({Join(5000, _ => "x")})}}]")],
        ["the limit is 10000"] = () => [Layup($"[{Join(20_000, _ => "0_9999", "/")}]")],
        ["more than 200000 characters"] = () => [Layup($"[{Join(1_000_000, _ => "0", "/")}]")],
        ["Use fewer brackets"] = () => [Layup(new string('[', 100_000))],
    };

    public static TheoryData<string> Refusals => [.. Excesses.Keys];

    [Theory]
    [MemberData(nameof(Refusals))]
    public async Task A_study_beyond_a_limit_is_refused_in_a_few_words(string refusal)
    {
        var fault = await Assert.ThrowsAsync<StudyException>(
            () => Task.Run(() => With(Excesses[refusal]())).WaitAsync(TimeSpan.FromMinutes(2)));
        Assert.Contains(refusal, fault.Message);
        Assert.InRange(fault.Message.Length, 1, 400);
    }

    [Fact]
    public void A_file_beyond_the_limit_is_refused()
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf("panel.yaml");
        File.WriteAllBytes(path, new byte[(16 << 20) + 1]);

        Assert.Contains("larger than 16 MB", Refusal(() => Study.Load(path, [])));
    }

    [Fact]
    public void A_study_at_the_limits_is_read()
    {
        var study = With(
            $"parameters: {{T: [{Join(100_000, i => $"{i}")}], {Join(800, i => $"p{i}: {i}")}}}",
            $"laminate: {{plies: [{Join(10_000, i => $"{{material: cfrp, thickness: 0.1, angle: {i % 90}}}")}]}}");
        Assert.Equal((100_000, 10_000), (study.PointCount, study.Model().Laminate.Plies.Count));
    }

    private static string Join(int count, Func<int, string> item, string separator = ", ") =>
        string.Join(separator, Enumerable.Range(0, count).Select(item));
}
