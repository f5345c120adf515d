using System.Collections.Concurrent;

namespace PlateSweep.Pages.Tests;

/// <summary>A browser tab that keeps its errors, and any request to another host.</summary>
internal sealed class BrowserTab : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _errors = [];

    public BrowserTab(IPage page)
    {
        Page = page;
        page.SetDefaultTimeout((float)Wait.Limit.TotalMilliseconds / 3);
        page.PageError += (_, error) => _errors.Enqueue(error);
        page.Console += (_, message) => KeepIf(message.Type == "error", message.Text);
        page.Request += (_, request) =>
            KeepIf(new Uri(request.Url) is { Scheme: "http" or "https", IsLoopback: false }, request.Url);
    }

    public IPage Page { get; }

    public IEnumerable<string> Errors => _errors;

    public ILocator this[string selector] => Page.Locator(selector);

    public Task Press(string button) => Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public Task Choose(string menu, string value) => Page.GetByLabel(menu, new() { Exact = true }).SelectOptionAsync(value);

    /// <summary>Waits for the chart that describes itself so, and for its menus.</summary>
    public async Task See(string summary)
    {
        await Expect(this["#chart"]).ToHaveAttributeAsync("aria-label", summary);
        await Expect(this["#controls"]).Not.ToHaveAttributeAsync("aria-busy", "true");
    }

    /// <summary>Evaluates a function of the traces that plotly has drawn.</summary>
    public Task<T> Traces<T>(string function) => this["#chart"].EvaluateAsync<T>($"chart => ({function})(chart.data)");

    /// <summary>Moves the pointer to the middle of a mark, which lies under plotly's layer for dragging.</summary>
    public async Task<(float X, float Y)> PointAt(ILocator mark)
    {
        var box = await mark.BoundingBoxAsync();
        Assert.NotNull(box);
        var (x, y) = (box.X + box.Width / 2, box.Y + box.Height / 2);
        await Page.Mouse.MoveAsync(x, y);
        await Expect(this[".hovertext"]).ToBeVisibleAsync();
        return (x, y);
    }

    public async ValueTask DisposeAsync() => await Page.CloseAsync();

    private void KeepIf(bool isError, string text)
    {
        if (isError)
        {
            _errors.Enqueue(text);
        }
    }
}
