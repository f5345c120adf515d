using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using Microsoft.Playwright;
using PlateSweep.Benchmarks.Scheduling;

namespace PlateSweep.Benchmarks.Results;

/// <summary>Opens a study's page on a new silo with a new browser profile, and then again as the caches fill.</summary>
internal static class PageVisits
{
    private const int Visits = 4;
    private const string Chromium = "/usr/bin/chromium";

    private const string Timer = """
        window.seen = {};
        new MutationObserver(() => {
          const chart = document.querySelector("#chart")?.ariaLabel;
          if (document.querySelector("#rows td")) seen.table ??= performance.now();
          if (chart) seen.sample ??= performance.now();
          if (chart?.startsWith("Heat")) seen.whole ??= performance.now();
        }).observe(document, { subtree: true, childList: true, attributes: true });
        """;

    public static async Task Run(string study, string[] place)
    {
        var port = FreePort();
        using var profile = new Scratch();
        using var silo = new ProductProcess(["serve", "--urls", $"http://127.0.0.1:{port}", .. place]);
        using var driver = await Playwright.CreateAsync();
        await using var browser = await driver.Chromium.LaunchPersistentContextAsync(
            profile.Path, new() { ExecutablePath = Chromium });
        await browser.AddInitScriptAsync(Timer);
        await ProcessCluster.Until(() => Listens(port));
        for (var visit = 1; visit <= Visits; visit++)
        {
            // Silo and browser share the cores, so each is left to settle first.
            await Task.Delay(TimeSpan.FromSeconds(3));
            var page = await browser.NewPageAsync();
            await page.GotoAsync($"http://127.0.0.1:{port}/study?name={study}");
            await page.WaitForSelectorAsync("#chart[aria-label^=Heat]");
            await page.WaitForSelectorAsync("#rows td");
            var times = await page.EvaluateAsync<double[]>("[seen.table, seen.sample, seen.whole].map(time => time / 1000)");
            Console.WriteLine(
                $"visit {visit}: table {times[0]:F1} s, map of a sample {times[1]:F1} s, of all rows {times[2]:F1} s");
            await page.CloseAsync();
        }
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static bool Listens(int port) =>
        IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Any(listener => listener.Port == port);
}
