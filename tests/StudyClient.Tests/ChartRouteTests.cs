using System.Net.Http.Json;
using System.Text.Json;
using System.Xml.Linq;

namespace PlateSweep.StudyClient.Tests;

/// <summary>What a real server sends to the pages, beside what the command draws from the same store.</summary>
public sealed class ChartRouteTests(ChartRouteTests.ServedStudy study) : IClassFixture<ChartRouteTests.ServedStudy>
{
    /// <summary>Each option of the command is also a parameter of the page, and only the kind has another name there.</summary>
    [Theory]
    [InlineData("")]
    [InlineData("kind=heatmap&where=t<3")]
    [InlineData("kind=lines&x=r")]
    [InlineData("kind=convergence&x=t")]
    [InlineData("kind=scatter&x=unknowns&y=buckling_1")]
    [InlineData("kind=parallel")]
    public async Task The_command_draws_the_chart_that_the_page_is_sent(string query)
    {
        var chart = (await study.Get($"chart?{query.Replace("kind=", "view=")}")).GetProperty("chart");
        var file = study.Workspace.PathOf("plot.svg");
        var options = query.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(option => $"--{option}");
        var answer = await study.Workspace.Call(["plot", "panel", "--output", file, .. options]);
        Assert.True(answer.Status == 0, answer.Error);

        // Titles, tick labels, legend entries and notes are all that a chart has in words.
        var drawn = XElement.Load(file).Value;
        var words = WordsOf(chart).Where(text => text != "").ToList();
        Assert.True(words.Count >= 6, chart.ToString());
        Assert.All(words, text => Assert.Contains(text, drawn));
    }

    [Fact]
    public async Task The_menus_pass_over_names_that_the_study_lacks()
    {
        var menus = await study.Get("menus?view=lines&x=r&y=gone&series=gone");
        var chosen = menus.GetProperty("controls").EnumerateArray().Select(control => control.GetProperty("chosen").ToString());
        Assert.Equal(["[\"r\"]", "[\"buckling_1\"]", "[\"max\"]", "[]"], chosen);
    }

    [Theory]
    [InlineData("map?x=t&y=r&value=point&maximize=true&where=t>2", """
        {"x":{"places":[1,2,3],"width":0},"y":{"places":[20,30],"width":0},
        "tiles":[{"x":2,"y":0,"value":2,"point":2,"failed":false,"rows":1},
        {"x":2,"y":1,"value":3,"point":3,"failed":false,"rows":1}],"leftOut":0}
        """)]
    [InlineData("lines?x=t&value=point&maximize=false&log=true&series=status", """
        {"lines":[{"key":["ok"],"marks":[{"x":1,"y":0,"point":0,"rows":2},{"x":2,"y":4,"point":4,"rows":2},
        {"x":3,"y":2,"point":2,"rows":2}]}],"isBinned":false,"leftOut":0}
        """)]
    [InlineData("sample?columns=t,r&most=9&where=t<2&pareto=max:t,min:r", """
        {"rows":[{"point":0,"cells":[1,20]},{"point":1,"cells":[1,30]}],"total":2,
        "front":[{"point":0,"cells":[1,20]}],"frontTotal":1}
        """)]
    public async Task The_routes_of_the_first_release_give_the_same_json(string route, string json) =>
        Assert.Equal(json.ReplaceLineEndings(""), (await study.Get(route)).ToString());

    private static IEnumerable<string> WordsOf(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Array => element.EnumerateArray().SelectMany(WordsOf),
        JsonValueKind.Object => element.EnumerateObject().SelectMany(property =>
            property.Name is "title" or "label" or "name" or "text" ? [property.Value.ToString()] : WordsOf(property.Value)),
        _ => [],
    };

    /// <summary>A finished study of six points, and a server on its store.</summary>
    public sealed class ServedStudy : IAsyncLifetime
    {
        private readonly HttpClient _http = Loopback.NewHttpClient();

        public Workspace Workspace { get; } = new();

        public async ValueTask InitializeAsync()
        {
            await Workspace.Call("run", Workspace.Study, "--set", "r=[20, 30]");
            _http.BaseAddress = (await Workspace.Serve()).Web;
        }

        public Task<JsonElement> Get(string route) => _http.GetFromJsonAsync<JsonElement>($"/api/views/panel/{route}");

        public ValueTask DisposeAsync()
        {
            _http.Dispose();
            Workspace.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
