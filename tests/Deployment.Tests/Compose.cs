using System.Text.Json;

namespace PlateSweep.Deployment.Tests;

/// <summary>docker-compose.yml as Compose checks and resolves it, which takes no container engine.</summary>
internal static class Compose
{
    public static readonly Dictionary<string, string> Secrets = new()
    {
        ["POSTGRES_PASSWORD"] = "3c1f@secret/of#postgres",
        ["PLATESWEEP_TOKEN"] = "9b7e51d0c4a86f23-secret-of-the-silos",
        ["GRAFANA_PASSWORD"] = "5d2a-secret-of-grafana",
    };

    private static readonly Lazy<Task<JsonElement>> Resolved = new(() => ServicesWith([]));

    public static Task<JsonElement> Services => Resolved.Value;

    /// <param name="settings">What .env holds besides the secrets.</param>
    public static async Task<JsonElement> ServicesWith(Dictionary<string, string> settings)
    {
        using var config = Config(Secrets.Concat(settings).ToDictionary());
        return Yaml.Parse(await config.Succeed()).At("services");
    }

    public static ChildProcess Config(Dictionary<string, string> variables)
    {
        string[] arguments =
            ["-f", "docker-compose.yml", "--env-file", "tests/Deployment.Tests/empty.env", "--profile", "client", "config"];
        return Isolated.Start(Programs.Installed("docker-compose", package: "docker-compose", arguments), variables);
    }

    public static Dictionary<string, string> Variables(this JsonElement service) => service.At("environment").EnumerateObject()
        .ToDictionary(variable => variable.Name, variable => variable.Value.ToString());
}
