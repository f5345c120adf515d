using System.Net;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Cluster.Tests;

/// <summary>A study is deleted again and again, under all that reads it.</summary>
public sealed class DeletionTests(PostgresServer server) : IClassFixture<PostgresServer>
{
    private const string Overtaken = "The study has been deleted in the meantime.";

    private static readonly string[] Routes =
    [
        "studies/panel", "studies/panel/rows", "studies/panel/export", "studies/panel/export?format=parquet",
        "views/panel/outline", "views/panel/menus", "views/panel/chart", "views/panel/sample?columns=t&most=9",
    ];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_read_that_a_deletion_overtakes_is_told_that_the_study_is_gone(bool isCluster)
    {
        var url = isCluster ? server.NewDatabase() : null;
        using var workspace = new Workspace(url);
        using var store = url is null ? Store.OpenFolder(workspace.Data) : Store.OpenDatabase(DatabaseUrl.Parse(url));
        using var http = Loopback.NewHttpClient();
        http.BaseAddress = new Uri((await workspace.Serve()).Web, "/api/");
        var draft = RevisionDraft.Of(Study.Load(workspace.Study, []));
        var overtaken = new HashSet<string>();
        var round = 0;

        // It goes on until the race has really happened, to both kinds of reader.
        await Wait.Until(async () =>
        {
            var revision = store.Revisions.Register(draft);
            var requests = Routes.Select(route => Get(http, route)).ToList();
            var results = Task.Run(() => workspace.Call("results", "panel", "--format", "csv"));
            var listed = http.GetStringAsync("studies");
            var list = Task.Run(() => workspace.Call("list"));

            // This is no wait for anything: it lets the deletion fall at another stage of the reads each time.
            await Task.Delay(round++ % 8);
            store.Revisions.Delete([revision]);
            if ((await Task.WhenAll(requests)).Any(body => body.Contains(Overtaken, StringComparison.Ordinal)))
            {
                overtaken.Add("request");
            }

            if (await results is { Status: not 0 } refusal && !refusal.Error.Contains("There is no study 'panel'"))
            {
                Assert.Equal((2, $"{Overtaken} 'platesweep list' shows the others."), (refusal.Status, refusal.Error.Trim()));
                overtaken.Add("command");
            }

            Assert.StartsWith("[", await listed);
            Assert.True((await list).Status == 0, (await list).Error);
            return overtaken.Count == 2 && round >= 16;
        });

        await using var count = store.DataSource.CreateCommand(
            "SELECT (SELECT COUNT(*) FROM grain_states) + (SELECT COUNT(*) FROM reminders)");
        Assert.Equal(0L, await count.ExecuteScalarAsync());
    }

    [Fact]
    public async Task Rows_that_are_missing_from_a_stored_study_are_not_taken_for_a_deletion()
    {
        using var workspace = new Workspace();
        using var store = Store.OpenFolder(workspace.Data);
        var revision = store.Revisions.Register(RevisionDraft.Of(Study.Load(workspace.Study, [])));
        await using var drop = store.DataSource.CreateCommand($"DROP TABLE rows_{revision.Id}");
        await drop.ExecuteNonQueryAsync();
        Assert.Contains("no such table", (await workspace.Call("results", "panel")).Error);
    }

    private static async Task<string> Get(HttpClient http, string route)
    {
        using var answer = await http.GetAsync(route);
        var body = await answer.Content.ReadAsStringAsync();
        Assert.True(answer.StatusCode is HttpStatusCode.OK or HttpStatusCode.NotFound, $"{route}: {body}");
        return body;
    }
}
