using System.Net;
using System.Text.Json;
using PlateSweep.Silo.Configuration;

namespace PlateSweep.Silo.Tests;

/// <summary>A real silo on a folder of its own and a free loopback port, and a client of it.</summary>
public class TestSite : IAsyncLifetime
{
    public const string Panel = """
        parameters: {t: [1, 3, 2, -1]}
        materials: {aluminium: {E: 70000, nu: 0.3, density: 2.7e-9}}
        laminate: {material: aluminium, ply_thickness: t, layup: "[0]"}
        geometry: {outline: {rectangle: {width: 200, height: 200}}}
        supports: [{edges: outline, type: simply_supported}]
        loads: [{pressure: 0.001}]
        mesh: {size: 100}
        method: {order: 5}
        analyses: {static: {}, vibration: {modes: 1}}
        """;

    private readonly ScratchFolder _folder = new();
    private readonly TaskCompletionSource _ended = new();
    private Task _server = Task.CompletedTask;

    public HttpClient Client { get; } =
        new(new SocketsHttpHandler { UseProxy = false, UseCookies = false, AllowAutoRedirect = false });

    public string Folder => _folder.Path;

    protected virtual string? Token => null;

    public static async Task<string> ProblemOf(HttpResponseMessage answer, HttpStatusCode status)
    {
        Assert.Equal((status, "application/problem+json"), (answer.StatusCode, answer.Content.Headers.ContentType?.MediaType));
        return $"{JsonElement.Parse(await answer.Content.ReadAsStringAsync()).GetProperty("detail")}";
    }

    public async ValueTask InitializeAsync()
    {
        var flags = new Dictionary<Setting, string?>
        {
            [Setting.Data] = Folder,
            [Setting.Urls] = "http://127.0.0.1:0",
            [Setting.Workers] = "1",
            [Setting.Token] = Token ?? "",
        };
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _server = Server.RunDuring(new Settings(flags.GetValueOrDefault), _ => { }, urls =>
        {
            Client.BaseAddress = new Uri(urls[0]);
            started.SetResult();
            return _ended.Task;
        });

        // If the server fails to start, the outer await throws its fault.
        await await Task.WhenAny(started.Task, _server);
    }

    public async Task<JsonElement> Get(string path) => JsonElement.Parse(await Client.GetStringAsync(path));

    /// <summary>Asks until the answer is as wanted.</summary>
    public Task<JsonElement> Until(string path, Func<JsonElement, bool> isWanted) => Wait.For(() => Get(path), isWanted);

    /// <summary>Submits a study, and waits for its last row.</summary>
    public async Task<JsonElement> Solve(string query, HttpContent? study = null)
    {
        using var answer = await Client.PostAsync($"/api/studies?{query}", study ?? new StringContent(Panel));
        Assert.True(answer.StatusCode == HttpStatusCode.Accepted, await answer.Content.ReadAsStringAsync());
        return await Until($"{answer.Headers.Location}", status => $"{status.GetProperty("state")}" == "finished");
    }

    public Task<HttpResponseMessage> Send(HttpMethod method, string path, HttpContent? body, params (string, string)[] headers)
    {
        var request = new HttpRequestMessage(method, path) { Content = body };
        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        return Client.SendAsync(request);
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        _ended.SetResult();
        await _server;
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }
}
