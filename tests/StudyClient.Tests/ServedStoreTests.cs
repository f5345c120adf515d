using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Microsoft.Extensions.Time.Testing;
using PlateSweep.Storage;
using PlateSweep.StudyClient.Commands;

namespace PlateSweep.StudyClient.Tests;

/// <summary>The command as a client of the silo that serves its folder.</summary>
public sealed class ServedStoreTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public async Task The_command_and_the_API_give_the_same_state_whichever_of_them_started_or_stopped_the_study()
    {
        var silo = await _workspace.Serve();
        using var http = Loopback.NewHttpClient();
        http.BaseAddress = silo.Web;
        async Task<JsonElement> FromApi() => JsonElement.Parse(await http.GetStringAsync("/api/studies/panel"));
        async Task<JsonElement> FromCommand() => (await _workspace.Call("status", "panel", "--format", "json")).Rows[0];
        async Task Post(string path, HttpContent? body) => (await http.PostAsync(path, body)).EnsureSuccessStatusCode();
        async Task AssertBothShow(string state, params string[] equalCounts)
        {
            // On a loaded machine the silo may miss a question, and the state is then unknown for a moment.
            static bool IsKnown(JsonElement study) => $"{study.GetProperty("state")}" != "unknown";
            var api = await Wait.For(FromApi, IsKnown);
            var command = await Wait.For(FromCommand, IsKnown);
            Assert.Equal(state, $"{api.GetProperty("state")}");
            foreach (var field in (string[])["name", "revision", "state", "points", "failed", .. equalCounts])
            {
                Assert.Equal($"{api.GetProperty(field)}", $"{command.GetProperty(field)}");
            }
        }

        await _workspace.Call("run", _workspace.Study, "--set", SampleStudies.EndlessThicknesses, "--detach");
        await AssertBothShow("running");
        await Post("/api/studies/panel/cancel", body: null);
        await AssertBothShow("stopped", "done");

        var study = new StringContent(SampleStudies.HoledPlate());
        await Post($"/api/studies?name=panel&set={SampleStudies.EndlessThicknesses}", study);
        await AssertBothShow("running");
        Assert.Contains("Cancelled panel:", (await _workspace.Call("cancel", "panel")).Error);
        await AssertBothShow("stopped", "done");

        await _workspace.Call("run", _workspace.Study);
        await AssertBothShow("finished", "done");
    }

    [Fact]
    public async Task A_run_waits_ten_seconds_for_a_silo_and_then_says_where_it_looked()
    {
        // The port is ours, and nothing listens on it.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        using var server = ServerLock.TryTake(_workspace.Data);
        Assert.NotNull(server);
        server.Announce("absent", Assert.IsType<IPEndPoint>(socket.LocalEndPoint));

        var clock = new SkippingClock(step: TimeSpan.FromSeconds(2.5));
        var startedAt = clock.GetTimestamp();
        var answer = await CommandResult.Capture((output, error) =>
            CommandLine.Run(["run", _workspace.Study, .. _workspace.StoreFlags], new Terminal(output, error), clock));
        Assert.Equal(2, answer.Status);
        Assert.Contains("Waiting for a silo.", answer.Error);
        Assert.Contains($"answers at {socket.LocalEndPoint}. Start one", answer.Error);
        Assert.Equal(TimeSpan.FromSeconds(10), clock.GetElapsedTime(startedAt));
    }

    /// <summary>Advances by a step whenever something begins to wait, and at no other time.</summary>
    private sealed class SkippingClock(TimeSpan step) : FakeTimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            var timer = base.CreateTimer(callback, state, dueTime, period);
            Advance(step);
            return timer;
        }
    }
}
