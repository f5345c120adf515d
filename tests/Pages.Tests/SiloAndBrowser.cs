using System.Net.Http.Json;
using System.Text.Json;

namespace PlateSweep.Pages.Tests;

/// <summary>A real silo and a real browser, for all the tests of a class.</summary>
public sealed class SiloAndBrowser : IAsyncLifetime
{
    private const string Chromium = "/usr/bin/chromium";

    private readonly ScratchFolder _folder = new();
    private readonly HttpClient _http = Loopback.NewHttpClient();
    private SiloProcess? _silo;
    private IPlaywright? _driver;
    private IBrowser? _browser;

    public async ValueTask InitializeAsync()
    {
        if (File.Exists(Chromium))
        {
            _silo = SiloProcess.Host(("PLATESWEEP_DATA", _folder.Path), ("PLATESWEEP_URLS", "http://127.0.0.1:0"));
            _driver = await Playwright.CreateAsync();
            _browser = await _driver.Chromium.LaunchAsync(new() { ExecutablePath = Chromium });
            await _silo.Ready();
            _http.BaseAddress = _silo.Web;
            SetDefaultExpectTimeout((float)Wait.Limit.TotalMilliseconds / 3);
        }
    }

    /// <summary>Opens a tab, once a study has run to its end if one is given.</summary>
    internal async Task<BrowserTab> Open(string path, string? study = null, int width = 1280)
    {
        Assert.SkipWhen(_browser is null, $"It needs Debian's chromium at {Chromium}.");
        if (study is not null)
        {
            using var answer = await _http.PostAsync("/api/studies", new StringContent(study));
            Assert.True(answer.IsSuccessStatusCode, await answer.Content.ReadAsStringAsync());
            await Wait.Until(async () =>
                (await _http.GetFromJsonAsync<JsonElement>(answer.Headers.Location))
                    .GetProperty("state").GetString() == "finished");
        }

        var tab = new BrowserTab(await _browser.NewPageAsync(
            new() { BaseURL = _http.BaseAddress?.ToString(), ViewportSize = new() { Width = width, Height = 900 } }));
        await tab.Page.GotoAsync(path);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        await (_browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        _driver?.Dispose();
        _silo?.Dispose();
        _http.Dispose();
        _folder.Dispose();
    }
}
