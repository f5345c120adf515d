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

    private static readonly Lazy<Task<JsonElement>> Resolved = new(async () =>
    {
        using var config = Config(Secrets);
        return Checkout.Yaml(await config.Succeed()).At("services");
    });

    public static Task<JsonElement> Services => Resolved.Value;

    public static Command Config(IReadOnlyDictionary<string, string> variables) => Command.Tool(
        "docker-compose", "docker-compose",
        ["-f", "docker-compose.yml", "--env-file", "tests/Deployment.Tests/empty.env", "--profile", "client", "config"],
        variables);

    public static Dictionary<string, string> Variables(this JsonElement service) => service.At("environment").EnumerateObject()
        .ToDictionary(variable => variable.Name, variable => variable.Value.ToString());
}
