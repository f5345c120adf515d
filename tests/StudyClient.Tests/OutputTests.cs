using System.Text.Json;
using Microsoft.Extensions.Time.Testing;
using PlateSweep.Silo.Runs;
using PlateSweep.Storage.Formats;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;
using PlateSweep.StudyClient.Output;
using PlateSweep.StudyClient.Running;

namespace PlateSweep.StudyClient.Tests;

[Trait("Category", "Quick")]
public sealed class OutputTests
{
    private static readonly Column[] Columns =
        [new("layup", ColumnKind.Text, ColumnRole.Parameter), new("Ncr", ColumnKind.Number, ColumnRole.Output)];

    [Theory]
    [InlineData("[±45]s", "[±45]s")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+-45", "'+-45")]
    [InlineData("-45/45", "'-45/45")]
    [InlineData(" @A1", "' @A1")]
    [InlineData("[0, \"90\"]\n", "\"[0, \"\"90\"\"]\n\"")]
    [InlineData("a;=b", "\"a;'=b\"")]
    [InlineData("a\t @b;\"+c", "\"a\t' @b;'\"\"+c\"")]
    [InlineData("a; b=c", "\"a; b=c\"")]
    public void Csv_keeps_text_as_text_and_negative_numbers_as_numbers(string text, string field) => Assert.Equal(
        $"layup,Ncr\n{field},-0.30000000000000004\n", Print(CsvFormat.Write, [Cell.Of(text), Cell.Of(-0.1 - 0.2)]));

    [Fact]
    public void Json_has_full_precision_and_null_for_what_it_cannot_hold()
    {
        const string Text = "<±\"45\">\n\\";
        var rows = JsonElement.Parse(
            Print(JsonFormat.Write, [Cell.Of(Text), Cell.Of(Math.PI * 1e-20)], [Cell.Empty, Cell.Of(double.PositiveInfinity)]));
        Assert.Equal((Text, Math.PI * 1e-20), (rows[0].GetProperty("layup").GetString(), rows[0].GetProperty("Ncr").GetDouble()));
        Assert.Equal([JsonValueKind.Null, JsonValueKind.Null], rows[1].EnumerateObject().Select(cell => cell.Value.ValueKind));
    }

    [Fact]
    public void A_table_is_aligned_and_cannot_steer_the_terminal() => Assert.Equal(
        "layup       Ncr\n[0/90]  67.3912\n [2J\n",
        Print(TableFormat.Write, [Cell.Of("[0/90]"), Cell.Of(67.39123)], [Cell.Of("\e[2J"), Cell.Empty]));

    [Fact]
    public void Progress_gives_the_recent_rate_and_counts_no_reused_rows_in_it()
    {
        var clock = new FakeTimeProvider();
        var meter = new ProgressMeter(Rows(5000), clock);
        string After(double seconds, long done)
        {
            clock.Advance(TimeSpan.FromSeconds(seconds));
            return ProgressDisplay.Describe(meter.Measure(Rows(done)));
        }

        Assert.Equal("5000/10000 (50 %), 0.5 s so far", After(0.5, done: 5000));
        Assert.Equal("5010/10000 (50 %), 10 points/s, 8 min 19 s left", After(0.5, done: 5010));
        for (var done = 5100; done < 7000; done += 100)
        {
            After(1, done);
        }

        Assert.Equal("7000/10000 (70 %), 100 points/s, 30 s left", After(1, done: 7000));
    }

    [Fact]
    public async Task Lines_of_progress_come_every_two_seconds_at_first_and_in_the_end_once_a_minute()
    {
        await using var error = new StringWriter();
        await ProgressDisplay.Show(new Terminal(Stream.Null, error), Rows(0), onProgress =>
        {
            for (var second = 0; second < 1000; second++)
            {
                onProgress(new RunProgress(Rows(done: second), TimeSpan.FromSeconds(second)));
            }

            return Task.FromResult(true);
        });

        var lines = error.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var seconds = Array.ConvertAll(lines, line => int.Parse(line.Split('/')[0], provider: null));
        Assert.Equal([2, 4, 6], seconds[..3]);
        Assert.Equal(60, seconds[^1] - seconds[^2]);
    }

    private static Tally Rows(long done) => new(10_000, done, Failed: 0, Copied: 0);

    private static string Print(Action<Sheet, Stream> write, params Cell[][] rows)
    {
        using var stream = new MemoryStream();
        write(new Sheet(Columns, rows), stream);
        return Terminal.Encoding.GetString(stream.ToArray());
    }
}
