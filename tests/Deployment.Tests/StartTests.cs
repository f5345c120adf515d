using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.RegularExpressions;
using Npgsql;

namespace PlateSweep.Deployment.Tests;

/// <summary>Real silos, given what the deployment files pass. Only addresses, ports and secrets are the tests' own.</summary>
public sealed partial class StartTests(PostgresServer postgres) : IClassFixture<PostgresServer>
{
    private const string LoopbackAddress = "127.0.0.1";

    [Fact]
    public async Task The_silos_of_compose_solve_a_study_for_its_client()
    {
        var services = await Compose.Services;
        var server = SetUp(services.At("postgres").Variables());
        Dictionary<string, string> Local(string service) => services.At(service).Variables()
            .ToDictionary(variable => variable.Key, variable => variable.Value.Replace("@postgres:5432/", $"@{server}/"));
        var webPorts = new Ports();
        var siloPorts = new Ports();
        using var web = StartImage(services.At("web").Items("command"), webPorts.Move(Local("web")));
        using var silo = StartImage(services.At("silo").Items("command"), siloPorts.Move(Local("silo")));
        var health = services.At("silo", "healthcheck").Items("test")[^1];
        await Ready(web, webPorts.Move(health));
        await Ready(silo, siloPorts.Move(health));

        await Solve(Local("client"));
        using var exports = new ScratchFolder();
        using var plot = StartImage(["plot", "steered-panel", "--output", exports.PathOf("map.png")], Local("client"));
        await plot.Succeed();
        Assert.Equal("PNG"u8, File.ReadAllBytes(exports.PathOf("map.png")).AsSpan(1, 3));
        await Task.WhenAll(Stop(web), Stop(silo));
        Assert.All(Compose.Secrets.Values, secret => Assert.DoesNotContain(secret, web.Log + silo.Log));
    }

    [Fact]
    public async Task The_pod_of_Kubernetes_opens_its_ports_and_solves_a_study()
    {
        var given = new Dictionary<string, string>
        {
            ["database"] = postgres.NewDatabase(),
            ["token"] = Compose.Secrets["PLATESWEEP_TOKEN"],
            ["status.podIP"] = LoopbackAddress,
        };
        var container = Manifests.Container;
        var ports = new Ports();
        var variables = ports.Move(container.Env.ToDictionary(variable => variable.Name, variable =>
            variable.Value ?? given[variable.ValueFrom.SecretKeyRef?.Key ?? variable.ValueFrom.FieldRef.FieldPath]));
        using var silo = StartImage(container.Args, variables);
        var probe = container.StartupProbe.HttpGet;
        await Ready(silo, ports.Move($"http://{LoopbackAddress}:{Manifests.Port(probe.Port.Value)}{probe.Path}"));
        foreach (var port in container.Ports)
        {
            using var connection = new TcpClient(LoopbackAddress, ports[port.ContainerPort]);
        }

        // kubectl exec gives a command the pod's variables.
        await Solve(variables);
        await Stop(silo);
    }

    /// <summary>Does what the image's entry point does with these arguments.</summary>
    private static ChildProcess StartImage(IEnumerable<string> arguments, Dictionary<string, string> variables) =>
        Isolated.Start(Programs.Command(arguments), variables);

    private static async Task Stop(ChildProcess silo)
    {
        var result = await silo.Terminate();
        Assert.True(result.Status == 0, result.Error);
    }

    private static async Task Solve(Dictionary<string, string> variables)
    {
        using var client = StartImage(
            ["run", "examples/steered-panel.yaml", "--set", "T0=[0, 45]", "--set", "T1=45", "--format", "json"], variables);
        var rows = JsonElement.Parse(await client.Succeed()).EnumerateArray();
        Assert.Equal(["ok", "ok"], rows.Select(row => row.At("status").ToString()));
    }

    private static async Task Ready(ChildProcess silo, string health)
    {
        await silo.WaitToLog("Serving");
        using var http = Loopback.NewHttpClient();
        using var answer = await http.GetAsync(health);
        Assert.Equal(HttpStatusCode.OK, answer.StatusCode);
    }

    /// <summary>Makes the user and the database, as PostgreSQL's image does, and gives the server's host and port.</summary>
    private string SetUp(Dictionary<string, string> image)
    {
        var server = postgres.NewDatabase().Split('@')[^1].Split('/')[0];
        using var source = NpgsqlDataSource.Create($"Host={server};Username=postgres;Password={PostgresServer.Password}");
        using var user = source.CreateCommand($"CREATE USER {image["POSTGRES_USER"]} PASSWORD '{image["POSTGRES_PASSWORD"]}'");
        user.ExecuteNonQuery();
        using var database = source.CreateCommand($"CREATE DATABASE {image["POSTGRES_DB"]} OWNER {image["POSTGRES_USER"]}");
        database.ExecuteNonQuery();
        return server;
    }

    /// <summary>Stands in for one container's own network: loopback, with a free port for each of its ports.</summary>
    private sealed partial class Ports
    {
        private readonly ConcurrentDictionary<int, int> _free = [];

        public int this[int port] => _free.GetOrAdd(port, _ => Loopback.FreePort());

        public string Move(string value) =>
            Port().Replace(Wildcard().Replace(value, LoopbackAddress), port => $"{this[int.Parse(port.Value, provider: null)]}");

        public Dictionary<string, string> Move(Dictionary<string, string> variables) =>
            variables.ToDictionary(variable => variable.Key, variable => Move(variable.Value));

        [GeneratedRegex(@"0\.0\.0\.0|(?<=//)\*")]
        private static partial Regex Wildcard();

        [GeneratedRegex(@"^\d{4,5}$|(?<=^http://[^:]+:)\d+")]
        private static partial Regex Port();
    }
}
