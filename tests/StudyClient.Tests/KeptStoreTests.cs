using System.Text.Json;
using Npgsql;
using PlateSweep.Grains;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Silo;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;

namespace PlateSweep.StudyClient.Tests;

/// <summary>
/// KeptStore holds a store that version 0.1.0 wrote, and the rows that it printed. If one of these tests fails, users' stores
/// fail too: add a migration, and leave the files as they are.
/// </summary>
public sealed class KeptStoreTests(PostgresServer server) : IClassFixture<PostgresServer>
{
    private static readonly string Folder = Checkout.PathOf("tests/StudyClient.Tests/KeptStore");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_store_of_the_first_release_opens_whole_and_its_killed_run_carries_on_in_a_new_revision(bool isPostgres)
    {
        var url = isPostgres ? server.NewDatabase() : null;
        using var workspace = new Workspace(url);
        var address = url is null ? Copy(workspace.Data) : Restore(url);
        using var store = address.Open();
        var revisions = store.Revisions.Latest().SelectMany(latest => store.Revisions.Of(latest.Study));
        Assert.Equal(
            [("panel", 1, 4, 2), ("panel", 2, 6, 2), ("strip", 1, Kept("strip", 1).Count, 0)],
            revisions.Select(each => (each.Study, each.Number, (int)each.Tally.Done, (int)each.Tally.Failed)));
        foreach (var (study, number) in new[] { ("panel", 1), ("panel", 2), ("strip", 1) })
        {
            Assert.Equal(Kept(study, number), await Export(workspace, study, number));
        }

        var killed = Assert.Single(store.Revisions.Unfinished());
        await using (var silo = await EmbeddedSilo.StartAsync(store, new WorkerOptions()))
        {
            var old = silo.Grains.GetGrain<IStudyGrain>(killed.Id);
            await old.Start();
            Assert.Contains("the study goes on in revision 2", (await WaitForEnd(old)).Fault);
            await WaitForEnd(silo.Grains.GetGrain<IStudyGrain>(store.Revisions.Of("strip")[^1].Id));
        }

        Assert.Equal(Kept("strip", 1), await Export(workspace, "strip", 1));
        Assert.Equal(new Tally(killed.Tally.Points, killed.Tally.Points, 0, 0), store.Revisions.Of("strip")[1].Tally);
        var file = workspace.PathOf("old.vtu");
        var export = await workspace.Call("export", "strip", "--revision", "1", "--point", "0", "--output", file);
        Assert.Contains("Another version of PlateSweep solved", export.Error);
        var list = await workspace.Call("list", "--format", "json");
        Assert.Equal(["panel", "strip"], list.Rows.Select(row => row.GetProperty("name").GetString()));
    }

    private static Task<StudyStatus> WaitForEnd(IStudyGrain grain) =>
        Wait.For(() => grain.Watch(TimeSpan.FromSeconds(1)), status => !status.IsRunning);

    private static StoreAddress Copy(string folder)
    {
        Directory.CreateDirectory(folder);
        File.Copy(Path.Combine(Folder, "platesweep.db"), Store.FileIn(folder));
        return new StoreAddress(folder);
    }

    private static StoreAddress Restore(string url)
    {
        var place = url.Split('@')[^1].Split('/');
        using var source = NpgsqlDataSource.Create(
            $"Host={place[0]};Database={place[1]};Username=postgres;Password={PostgresServer.Password}");
        using var dump = source.CreateCommand(File.ReadAllText(Path.Combine(Folder, "postgres.sql")));
        dump.ExecuteNonQuery();
        return new StoreAddress(DatabaseUrl.Parse(url));
    }

    private static List<string> Kept(string study, int number) =>
        Bits(JsonElement.Parse(File.ReadAllText(Path.Combine(Folder, $"{study}-{number}.json"))).EnumerateArray());

    private static async Task<List<string>> Export(Workspace workspace, string study, int number) =>
        Bits((await workspace.Call("results", study, "--revision", $"{number}", "--format", "json")).Rows);

    /// <summary>Each row as a text with the bits of its numbers, however a version spells them.</summary>
    private static List<string> Bits(IEnumerable<JsonElement> rows) =>
        [.. rows.Select(row => string.Join(' ', row.EnumerateObject().Select(BitsOf)))];

    private static string BitsOf(JsonProperty cell) => cell.Value.ValueKind == JsonValueKind.Number
        ? $"{cell.Name}={BitConverter.DoubleToInt64Bits(cell.Value.GetDouble()):X}"
        : $"{cell.Name}:{cell.Value.GetString()}";
}
