using Microsoft.Data.Sqlite;
using Parquet;

namespace PlateSweep.StudyClient.Tests;

/// <summary>A running study gains rows after its tally was read. These tests set the tally back instead.</summary>
public sealed class RowCountTests(RowCountTests.TwelveRows study) : IClassFixture<RowCountTests.TwelveRows>
{
    private const string Unfinished = "The study is not finished: ";

    private readonly Workspace _workspace = study.Workspace;

    [Theory]
    [InlineData("csv", 1)]
    [InlineData("txt", 1)]
    [InlineData("json", 2)]
    public async Task The_count_is_that_of_the_file(string ending, int otherLines)
    {
        SetTally(points: 100, done: 2);
        var file = _workspace.PathOf($"rows.{ending}");
        var result = await _workspace.Call(screenWidth: 200, "results", "panel", "--output", file);
        Assert.Equal(12, File.ReadAllLines(file).Length - otherLines);
        Assert.Contains($"{Unfinished}12 of 100 points have rows.", result.Error);
    }

    [Fact]
    public async Task The_count_is_that_of_a_Parquet_file()
    {
        SetTally(points: 100, done: 2);
        var file = _workspace.PathOf("rows.parquet");
        var result = await _workspace.Call("results", "panel", "--output", file);
        await using var reader = await ParquetReader.CreateAsync(file);
        Assert.Contains($"{Unfinished}{reader.Metadata?.NumRows} of 100 points have rows.", result.Error);
    }

    [Theory]
    [InlineData("--where", "t > 7", 5, "at least 5 of 100 points have rows, and 5 are given here.")]
    [InlineData("--where", "t > 99", 0, "at least 2 of 100 points have rows, and 0 are given here.")]
    [InlineData("--pareto", "max:t,min:point", 12, "at least 12 of 100 points have rows, and 12 are given here.")]
    [InlineData("--top", "1", 1, "at least 2 of 100 points have rows, and 1 is given here.")]
    [InlineData("--top", "50", 12, "12 of 100 points have rows.")]
    public async Task The_count_of_a_selection_is_that_of_its_rows(string option, string value, int rows, string count)
    {
        SetTally(points: 100, done: 2);
        var piped = await _workspace.Call("results", "panel", option, value, "--format", "json");
        Assert.Equal((rows, Unfinished + count), (piped.Rows.Count, piped.Error.Trim()));
    }

    [Theory]
    [InlineData(10, "at least 10 of 100 points have rows, and 10 are given here.")]
    [InlineData(3, "at least 3 of 100 points have rows, and 3 are given here.", "--where", "t < 4")]
    [InlineData(12, "12 of 100 points have rows.", "--top", "50")]
    public async Task The_count_on_a_screen_is_that_of_its_table(int rows, string count, params string[] options)
    {
        SetTally(points: 100, done: 2);
        var shown = await _workspace.Call(screenWidth: 80, ["results", "panel", "--columns", "t", .. options]);
        Assert.Equal(rows, shown.Output.Split('\n').Count(line => int.TryParse(line, out _)));
        Assert.Contains(Unfinished + count, shown.Error);
    }

    [Fact]
    public async Task A_study_that_has_finished_meanwhile_is_not_called_unfinished()
    {
        SetTally(points: 12, done: 2);
        var result = await _workspace.Call("results", "panel", "--format", "json");
        Assert.Equal((12, ""), (result.Rows.Count, result.Error));
    }

    private void SetTally(int points, int done)
    {
        using var connection = new SqliteConnection($"Data Source={_workspace.Data}/platesweep.db;Pooling=False");
        connection.Open();
        using var update = new SqliteCommand($"UPDATE revisions SET points = {points}, done = {done}", connection);
        Assert.Equal(1, update.ExecuteNonQuery());
    }

    public sealed class TwelveRows : IAsyncLifetime
    {
        public Workspace Workspace { get; } = new(study: SampleStudies.HoledPlate("{from: 1, to: 12, count: 12}"));

        public async ValueTask InitializeAsync() => Assert.Equal(0, (await Workspace.Call("run", Workspace.Study)).Status);

        public ValueTask DisposeAsync()
        {
            Workspace.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
