using System.Text;
using System.Text.RegularExpressions;

namespace PlateSweep.Pages.Tests;

public sealed class BrowserTests(SiloAndBrowser browser) : IClassFixture<SiloAndBrowser>
{
    private const string Square = """
        units: mm
        materials: {aluminium: {E: 70000, nu: 0.3, density: 2.7e-9}}
        laminate: {material: aluminium, ply_thickness: t, layup: "[0]"}
        geometry: {outline: {rectangle: {width: a, height: a}}}
        supports: [{edges: outline, type: simply_supported}]
        loads: [{edges: outline, resultants: {Nxx: -1}}, {pressure: 0.001}]
        mesh: {size: a / 2}
        method: {order: 4}
        analyses: {static: {}, buckling: {modes: 2}}
        objective: {maximize: buckling_1}

        """;

    // The thickest and smallest, point 20, buckles last.
    private const string Squares = $"name: squares\n{Square}parameters: {{t: [1, 2, 3, 4, 5], a: [200, 250, 300, 350, 400]}}";

    [Fact]
    public async Task A_launched_study_shows_its_progress_fills_its_map_and_can_be_cancelled()
    {
        await using var tab = await browser.Open("/");
        await tab["#text"].FillAsync("materails: {}");
        await tab.Press("Launch");
        await Expect(tab["#launch-fault"]).ToContainTextAsync("materials");

        var study = $"{Square}parameters: {{t: {{from: 1, to: 5, count: 1000}}, a: {{from: 200, to: 400, count: 100}}}}";
        await tab["#files"].SetInputFilesAsync(
            new FilePayload { Name = "long.yaml", MimeType = "text/yaml", Buffer = Encoding.UTF8.GetBytes(study) });
        await Expect(tab["#text"]).ToHaveValueAsync(study);
        await tab.Press("Launch");
        var card = tab["article:has(h2 a:text-is('long'))"];
        await Expect(card).ToContainTextAsync(new Regex("of 100,000 points · .+ left"));
        await Expect(card).ToContainTextAsync("of 1 worker busy");
        await Changes(() => card.Locator("progress").GetAttributeAsync("value"));

        await card.Locator("h2 a").ClickAsync();
        await Expect(tab["#chart"]).ToHaveAttributeAsync("aria-label", new Regex("^Heat map of buckling_1 over t and a"));
        await Changes(() => tab["#chart"].GetAttributeAsync("aria-label"));

        await tab.Page.GoBackAsync();
        await tab.Press("Cancel long");
        await Expect(card.Locator(".badge")).ToHaveTextAsync("stopped");
        Assert.Contains("status of 400", Assert.Single(tab.Errors));
    }

    [Fact]
    public async Task One_filter_drives_the_map_the_table_and_the_download_and_a_tile_opens_its_mode()
    {
        await using var tab = await browser.Open("/study?name=squares", Squares);
        await tab.See("Heat map of buckling_1 over t and a, 25 tiles");
        await Expect(tab["#note a"]).ToHaveTextAsync("point 20");

        await tab["#where"].FillAsync("t <= 2 and a > 200");
        await tab["#where"].PressAsync("Enter");
        await tab.Page.ReloadAsync();
        await tab.See("Heat map of buckling_1 over t and a, 8 tiles");
        await Expect(tab["#rows a"]).ToHaveTextAsync(["6", "7", "8", "9", "1", "2", "3", "4"]);
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab["#download-csv"].ClickAsync());
        Assert.Equal(1 + 8, File.ReadLines(await download.PathAsync()).Count());

        var (x, y) = await tab.PointAt(tab[".scatterlayer .point"]);
        await tab.Page.Mouse.ClickAsync(x, y);
        await Expect(tab["h1"]).ToHaveTextAsync("squares · point 6");
        await tab.See("Shape of the mode buckling_1");

        // Across the middle, the first mode is a half wave of a sine and the second a whole one.
        const string AtQuarters = "([{z}]) => [0.25, 0.5, 0.75].map(share => z[z.length / 2][share * z[0].length])";
        Assert.Equal(
            [Math.Sqrt(0.5), 1, Math.Sqrt(0.5)], await tab.Traces<double[]>(AtQuarters), (a, b) => Math.Abs(a - b) < 0.02);
        await tab.Choose("Mode", "buckling_2");
        await tab.See("Shape of the mode buckling_2");
        Assert.Equal([1, 0, 1], await tab.Traces<double[]>(AtQuarters), (a, b) => Math.Abs(a - Math.Abs(b)) < 0.05);

        await tab.Press("Fields");
        await tab.Choose("Field", "sigma_1");
        await tab.See("The field sigma_1");
        await Expect(tab["#note"]).ToContainTextAsync("From -0.5 to -0.5 MPa");
        await tab.Press("Fibres");
        await tab.See("Fibre paths of ply 1");
        await tab.Press("Mesh");
        await tab.See("Mesh of 4 cells");

        // E t / (1 - nu^2).
        await Expect(tab["table[aria-label=A] td"].First).ToHaveTextAsync("153850");
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task Every_view_fits_a_narrow_screen_and_the_table_sorts_by_keyboard()
    {
        await using var tab = await browser.Open("/study?name=squares&view=lines", Squares, width: 390);
        await tab.See("5 lines of buckling_1 against t");
        await tab.Press("Convergence");
        await tab.Choose("Across", "t");
        await tab.See("5 lines of buckling_1 against t, on logarithmic axes");
        await Expect(tab[".ytitle"]).ToHaveTextAsync("relative difference of buckling_1 from the finest model");
        await tab.Choose("Show", "values");
        await Expect(tab[".ytitle"]).ToHaveTextAsync("buckling_1");
        await tab["#check-a"].UncheckAsync();
        await tab.See("1 line of buckling_1 against t, on logarithmic axes");
        await tab.Press("Scatter");
        await tab.See("Scatter of buckling_1 against mass, 25 dots");

        // A smaller plate is both lighter and stronger.
        var masses = await tab.Traces<double[]>("([, front]) => front.x");
        Assert.Equal([1, 2, 3, 4, 5], masses.Select(mass => Math.Round(mass / (2.7e-9 * 200 * 200), 6)));
        Assert.Equal(390, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));

        await tab["#sort-mass"].PressAsync("Enter");
        await Expect(tab["#rows a"].First).ToHaveTextAsync("0");
        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(tab["#rows a"].First).ToHaveTextAsync("24");
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task A_zoom_lasts_while_new_rows_widen_the_axes()
    {
        await using var tab = await browser.Open("/study?name=squares&view=scatter", Squares);
        await tab.See("Scatter of buckling_1 against mass, 25 dots");
        Task<double[]> Range() => tab["#chart"].EvaluateAsync<double[]>("chart => chart.layout.xaxis.range");
        var whole = await Range();
        var area = await tab[".nsewdrag"].BoundingBoxAsync();
        Assert.NotNull(area);
        await tab.Page.Mouse.MoveAsync(area.X + 50, area.Y + 50);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(area.X + 250, area.Y + 250, new() { Steps = 3 });
        await tab.Page.Mouse.UpAsync();
        await Wait.Until(async () => (await Range())[1] < whole[1]);
        var zoomed = await Range();

        // The same chart is drawn again with a longer axis, as it would be after a heavier design.
        await tab.Page.RouteAsync("**/chart?*", async route =>
        {
            var answer = await (await route.FetchAsync()).TextAsync();
            var wider = answer.Replace("\"to\":", "\"to\":1e9,\"earlier\":").Replace("25 dots", "26 dots");
            await route.FulfillAsync(new() { Body = wider, ContentType = "application/json" });
        });
        await tab.Choose("Colour", "a");
        await tab.See("Scatter of buckling_1 against mass, 26 dots");
        Assert.Equal(zoomed, await Range());
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task A_box_over_a_parallel_axis_becomes_the_filter()
    {
        await using var tab = await browser.Open("/study?name=squares&view=parallel&axes=a,t,mass", Squares);
        await tab.See("Parallel coordinates of a, t, mass, 25 lines");
        var axis = await tab[".shapelayer path"].Nth(1).BoundingBoxAsync();
        Assert.NotNull(axis);
        await tab.Page.Mouse.MoveAsync(axis.X - 40, axis.Y + 0.1f * axis.Height);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(axis.X + 40, axis.Y + 0.6f * axis.Height, new() { Steps = 3 });
        await tab.Page.Mouse.UpAsync();
        await tab.See("Parallel coordinates of a, t, mass, 10 lines");
        await Expect(tab["#where"]).ToHaveValueAsync(new Regex(@"^t >= 2\.\d+ and t <= 4\.\d+$"));
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task Names_values_and_reasons_that_look_like_markup_stay_text()
    {
        const string Name = "<img src=x onerror=alert(1)> a/b?c&d#";
        const string Value = "<b>x</b>&lt;%{y}";
        var study = $"name: '{Name}'\n{Square.Replace("material: aluminium", "material: $m").Replace("{aluminium:", "{ok:")}"
            + $"parameters: {{m: [ok, '{Value}'], t: [1, 2], a: 200}}";
        await using var tab = await browser.Open("/", study);
        var card = tab["article"].Filter(new() { HasText = Name });
        await Expect(card.Locator(".reasons")).ToContainTextAsync(Value);

        await card.Locator("h2 a").ClickAsync();
        await Expect(tab["h1"]).ToHaveTextAsync(Name);
        await Expect(tab["#rows .failed"].First).ToContainTextAsync(Value);
        await tab.Press("Heat map");
        await tab.See("Heat map of buckling_1 over m and t, 4 tiles");
        await Expect(tab[".xtick text"].Last).ToHaveTextAsync(Value);
        await tab.PointAt(tab[".scatterlayer .point"].First);
        await Expect(tab[".hovertext"]).ToContainTextAsync($"m = {Value}");
        await Expect(tab["main img, main b"]).ToHaveCountAsync(0);
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task Wrong_filters_and_addresses_say_what_is_wrong()
    {
        await using var tab = await browser.Open("/study?name=squares&where=mas>1", Squares);
        await Expect(tab["#filter-fault"]).ToContainTextAsync("'mass'");
        await tab["#where"].FillAsync("t > 9");
        await tab.Press("Apply");
        await Expect(tab["#chart-empty"]).ToContainTextAsync("No row passes the filter");
        await Expect(tab["#filter-fault"]).ToBeHiddenAsync();
        await tab.Page.GotoAsync("/point?name=squares&point=25");
        await Expect(tab["#fault"]).ToContainTextAsync("from 0 to 24");
        await tab.Page.GotoAsync("/study?name=circles");
        await Expect(tab["#fault"]).ToContainTextAsync("There is no study 'circles'");
        Assert.All(tab.Errors, error => Assert.Contains("status of 40", error));
    }

    private static async Task Changes(Func<Task<string?>> read)
    {
        var first = await read();
        await Wait.Until(async () => await read() != first);
    }
}
