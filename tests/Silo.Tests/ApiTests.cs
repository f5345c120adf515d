using System.Net;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using Parquet;

namespace PlateSweep.Silo.Tests;

public sealed class ApiTests(TestSite site) : IClassFixture<TestSite>
{
    private const string Panel = "/api/studies/panel";

    [Fact]
    public async Task A_submitted_study_is_solved_listed_and_described()
    {
        var study = await site.Solve("name=panel");
        Assert.Equal((4, 1), (study.GetProperty("done").GetInt32(), study.GetProperty("failed").GetInt32()));
        Assert.Equal("""{"column":"frequency_1","maximize":true}""", $"{study.GetProperty("objective")}");
        Assert.Equal(3, Assert.Single(study.GetProperty("failures").EnumerateArray()).GetProperty("firstPoint").GetInt32());
        Assert.Contains((await site.Get("/api/studies")).EnumerateArray(), each => $"{each.GetProperty("name")}" == "panel");
    }

    [Theory]
    [InlineData("where=&sort=&descending=&pareto=&offset=&limit=", 4, "[[1],[3],[2],[-1]]")]
    [InlineData("sort=frequency_1&descending=true&offset=1&limit=2", 4, "[[2],[1]]")]
    [InlineData("where=t>1&limit=1", 2, "[[3]]")]
    [InlineData("where=exp(t)>3&offset=1&limit=1", 2, "[[2]]")]
    [InlineData("where=t<3&pareto=max:frequency_1,min:mass&limit=0", 2, "[]")]
    [InlineData("offset=9", 4, "[]")]
    public async Task Rows_come_in_pages_with_their_total(string query, int total, string rows)
    {
        await site.Solve("name=panel");
        var page = await site.Get($"{Panel}/rows?columns=t&{query}");
        Assert.Equal((total, rows), (page.GetProperty("total").GetInt32(), $"{page.GetProperty("rows")}"));
    }

    /// <summary>The tally runs ahead, as when rows come between the reading of a page and the counting.</summary>
    [Theory]
    [InlineData("offset=4", 4, 0)]
    [InlineData("offset=2", 4, 2)]
    [InlineData("limit=2", 9, 2)]
    public async Task A_page_that_is_not_full_claims_no_rows_after_it(string query, int total, int rows)
    {
        var name = $"ahead-{query.Replace('=', '-')}";
        await site.Solve($"name={name}");
        using var connection = new SqliteConnection($"Data Source={site.Folder}/platesweep.db;Pooling=False");
        connection.Open();
        using var update = new SqliteCommand($"UPDATE revisions SET points = 9, done = 9 WHERE study = '{name}'", connection);
        Assert.Equal(1, update.ExecuteNonQuery());
        var page = await site.Get($"/api/studies/{name}/rows?{query}");
        Assert.Equal((total, rows), (page.GetProperty("total").GetInt32(), page.GetProperty("rows").GetArrayLength()));
    }

    [Fact]
    public async Task An_unknown_parameter_is_named_in_the_warnings()
    {
        await site.Solve("name=panel");
        async Task<string> Warnings(string path) =>
            string.Join('|', (await site.Get(path)).GetProperty("warnings").EnumerateArray());
        Assert.Equal(
            "The parameter 'were' is unknown and was ignored. This route has: revision, where, sort, descending, pareto, "
            + "columns, offset, limit.",
            await Warnings($"{Panel}/rows?were=t>1"));
        Assert.Contains("'store'", await Warnings($"{Panel}?store="));
        Assert.Contains("'ply'", await Warnings($"{Panel}/points/0?ply=1"));
        Assert.Equal("", await Warnings($"{Panel}/rows?WHERE=t>1&revision=1&limit="));

        using var export = await site.Client.GetAsync($"{Panel}/export?format=csv&a%0D%0Ab=1");
        Assert.Contains("'a%0D%0Ab'", Assert.Single(export.Headers.GetValues("PlateSweep-Warning")));
        using var submitted = await site.Client.PostAsync("/api/studies?name=panel&sett=t=1", new StringContent(TestSite.Panel));
        Assert.Contains("'sett' is unknown", await submitted.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData("body")]
    [InlineData("field")]
    [InlineData("file")]
    public async Task A_study_or_a_file_over_16_MB_is_refused(string part)
    {
        var large = $"{TestSite.Panel}\n#{new string('x', 16 << 20)}";
        using HttpContent content = part switch
        {
            "body" => new StringContent(large),
            "field" => new MultipartFormDataContent { { new StringContent(large), "study" } },
            _ => new MultipartFormDataContent
            {
                { new StringContent(TestSite.Panel), "study" },
                { new StringContent(large), "files", "points.csv" },
            },
        };
        using var answer = await site.Client.PostAsync("/api/studies?name=large", content);
        Assert.Contains("larger than 16 MB", await TestSite.ProblemOf(answer, HttpStatusCode.RequestEntityTooLarge));
    }

    [Fact]
    public async Task An_export_has_the_same_rows_in_every_format()
    {
        await site.Solve("name=panel");
        const string Export = $"{Panel}/export?where=t!=3&sort=t&columns=t,status&format=";
        Assert.Equal("t,status\n-1,failed\n1,ok\n2,ok\n", await site.Client.GetStringAsync($"{Export}csv"));

        var json = await site.Get($"{Export}json");
        Assert.Equal([-1, 1, 2], json.EnumerateArray().Select(row => row.GetProperty("t").GetInt32()));

        var parquet = await site.Client.GetByteArrayAsync($"{Export}parquet");
        await using var reader = await ParquetReader.CreateAsync(new MemoryStream(parquet));
        using var group = reader.OpenRowGroupReader(0);
        var values = new double?[group.RowCount];
        await group.ReadAsync<double>(reader.Schema.DataFields[0], values);
        Assert.Equal([-1, 1, 2], values);
    }

    [Fact]
    public async Task A_points_fields_are_those_of_its_plate()
    {
        await site.Solve("name=panel");
        var vertices = (await site.Get($"{Panel}/points/2")).GetProperty("surface").GetProperty("points").GetArrayLength() / 2;
        var w = await Values("w");
        var mode = await Values("frequency_1");
        Assert.Equal((vertices, vertices, 1.0), (w.Count, mode.Count, mode.Max()));

        // Navier's series for a simply supported square: w = 0.004062 q a^4 / D.
        Assert.Equal(1, w.Max() / (0.004062 * 0.001 * Math.Pow(200, 4) / (70000 * 8 / (12 * 0.91))), tolerance: 0.005);

        async Task<List<double>> Values(string field)
        {
            var answer = await site.Get($"{Panel}/points/2/fields/{field}");
            return [.. answer.GetProperty("values").EnumerateArray().Select(each => each.GetDouble())];
        }
    }

    [Theory]
    [InlineData("/api/studies/none", 404, "no study 'none'")]
    [InlineData($"{Panel}/rows?revision=2", 404, "no revision 2")]
    [InlineData($"{Panel}/rows?where=thick>1", 400, "'thick'")]
    [InlineData($"{Panel}/rows?pareto=mass", 400, "pareto: 'mass' is no goal")]
    [InlineData($"{Panel}/rows?limit=9999999", 400, "at most")]
    [InlineData($"{Panel}/rows?offset=-1", 400, "offset takes")]
    [InlineData($"{Panel}/rows?limit=many", 400, "many")]
    [InlineData($"{Panel}/export?format=xls", 400, "csv, json or parquet")]
    [InlineData($"{Panel}/export?where=sqrt(t)>0", 400, "sqrt(-1) is undefined")]
    [InlineData($"{Panel}/points/4", 404, "from 0 to 3")]
    [InlineData($"{Panel}/points/3", 400, "ply_thickness")]
    [InlineData($"{Panel}/points/0/fields/q", 404, "frequency_1")]
    [InlineData($"{Panel}/points/0/fields/sigma_1?ply=2", 400, "no ply 2")]
    [InlineData("/api/study", 404, "openapi.json")]
    public async Task A_wrong_request_is_told_its_cause(string path, int status, string cause)
    {
        await site.Solve("name=panel");
        Assert.Contains(cause, await TestSite.ProblemOf(await site.Client.GetAsync(path), (HttpStatusCode)status));
    }

    [Fact]
    public async Task A_studys_files_must_come_with_it_even_if_the_silo_could_open_them()
    {
        var path = Path.Combine(site.Folder, "points.csv");
        await File.WriteAllTextAsync(path, "t\n5\n");
        var text = TestSite.Panel.Replace("parameters: {t: [1, 3, 2, -1]}", $"sampling: {{table: '{path}'}}");
        var refusal = await site.Client.PostAsync("/api/studies", new StringContent(text));
        Assert.Contains("did not come with the study", await TestSite.ProblemOf(refusal, HttpStatusCode.BadRequest));

        using var form = new MultipartFormDataContent
        {
            { new StringContent(text), "study", "sampled.yaml" },
            { new StringContent("t\n7\n8\n"), "files", path },
        };
        await site.Solve("", form);
        Assert.Equal("t\n7\n8\n", await site.Client.GetStringAsync("/api/studies/sampled/export?columns=t"));
    }

    [Fact]
    public async Task A_running_study_shows_its_rate_and_its_rows_until_it_is_cancelled()
    {
        const string Endless = "/api/studies/endless";
        var submission = $"/api/studies?name=endless&set={SampleStudies.EndlessThicknesses}";
        await site.Client.PostAsync(submission, new StringContent(TestSite.Panel));
        var running = await site.Until(Endless, study => study.GetProperty("rate").ValueKind == JsonValueKind.Number);
        var left = (1e7 - running.GetProperty("done").GetDouble()) / running.GetProperty("rate").GetDouble();
        Assert.Equal(left, running.GetProperty("secondsLeft").GetDouble(), tolerance: 1);
        Assert.Equal(1, Assert.Single(running.GetProperty("silos").EnumerateArray()).GetProperty("workers").GetInt32());
        Assert.StartsWith("t\n1\n", await site.Client.GetStringAsync($"{Endless}/export?columns=t"));

        using var answer = await site.Client.PostAsync($"{Endless}/cancel", null);
        var stopped = JsonElement.Parse(await answer.Content.ReadAsStringAsync());
        Assert.Equal("stopped", $"{stopped.GetProperty("state")}");
        Assert.Equal($"{stopped.GetProperty("done")}", $"{(await site.Get($"{Endless}/rows")).GetProperty("total")}");
    }

    [Fact]
    public async Task Earlier_revisions_keep_their_rows()
    {
        await site.Solve("name=edited&set=t=4");
        Assert.Equal("[1,2]", $"{(await site.Solve("name=edited&set=t=5")).GetProperty("revisions")}");
        Assert.Equal("t\n5\n", await site.Client.GetStringAsync("/api/studies/edited/export?columns=t"));
        Assert.Equal("t\n4\n", await site.Client.GetStringAsync("/api/studies/edited/export?columns=t&revision=1"));
    }

    [Fact]
    public async Task The_OpenAPI_document_has_the_routes_and_their_parameters()
    {
        var paths = (await site.Get("/api/openapi.json")).GetProperty("paths");
        var parameters = paths.GetProperty("/api/studies/{name}/rows").GetProperty("get").GetProperty("parameters");
        Assert.Equal(
            ["name", "revision", "where", "sort", "descending", "pareto", "columns", "offset", "limit"],
            parameters.EnumerateArray().Select(parameter => $"{parameter.GetProperty("name")}"));
        var body = paths.GetProperty("/api/studies").GetProperty("post").GetProperty("requestBody").GetProperty("content");
        Assert.Equal(["application/yaml", "multipart/form-data"], body.EnumerateObject().Select(type => type.Name));
    }
}
