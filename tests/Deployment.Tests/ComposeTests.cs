using System.Text.Json;

namespace PlateSweep.Deployment.Tests;

public class ComposeTests
{
    [Theory]
    [InlineData("POSTGRES_PASSWORD")]
    [InlineData("PLATESWEEP_TOKEN")]
    [InlineData("GRAFANA_PASSWORD")]
    public async Task No_secret_has_a_default(string name)
    {
        using var config = Compose.Config(new Dictionary<string, string>(Compose.Secrets) { [name] = "" });
        Assert.NotEqual(0, (await config.WaitForExit()).Status);
        Assert.Contains("docs/deployment.md", config.Log);
    }

    [Fact]
    public async Task Every_password_and_token_comes_from_outside_the_file()
    {
        var variables = (await Compose.Services).EnumerateObject().SelectMany(service => service.Value.Variables()).ToList();
        var secrets = variables.Where(variable => variable.Key.Contains("PASSWORD") || variable.Key.Contains("TOKEN"));
        Assert.Equal(Compose.Secrets.Values.Order(), secrets.Select(secret => secret.Value).Distinct().Order());
        Assert.All(variables, variable => Assert.DoesNotMatch("://[^/@]*:.*@", variable.Value));
    }

    [Fact]
    public async Task Only_web_pages_are_published_and_only_on_loopback()
    {
        var services = (await Compose.Services).EnumerateObject().ToList();
        Assert.Equal(
            ["grafana 127.0.0.1:3000:3000/tcp", "prometheus 127.0.0.1:9090:9090/tcp", "web 127.0.0.1:5080:5080/tcp"],
            services.SelectMany(service => service.Value.Items("ports").Select(port => $"{service.Name} {port}")).Order());
        Assert.DoesNotContain(services, service => service.Value.TryGetProperty("network_mode", out _));
    }

    [Fact]
    public async Task One_service_builds_the_image_before_the_others_need_it_and_none_pulls_it()
    {
        var services = await Compose.Services;
        var builder = Assert.Single(services.EnumerateObject(), service => service.Value.TryGetProperty("build", out _));
        var image = builder.Value.At("image").ToString();
        var users = services.EnumerateObject().Where(service => service.Value.At("image").ToString() == image).ToList();
        Assert.Equal(["client", "silo", "web"], users.Select(service => service.Name).Order());
        Assert.All(users, service => Assert.Equal("never", service.Value.At("pull_policy").ToString()));

        // Version 1.29 ignores the policy. It builds or pulls in the order of the dependencies.
        Assert.All(
            users.Where(service => service.Name != builder.Name),
            service => Assert.True(service.Value.At("depends_on").TryGetProperty(builder.Name, out _), service.Name));
    }

    [Fact]
    public async Task The_client_reads_one_folder_of_the_host_and_writes_to_another_as_the_chosen_user()
    {
        var usual = (await Compose.Services).At("client");
        Assert.Equal("1654:1654", usual.At("user").ToString());
        Assert.Equal(Checkout.PathOf("examples"), Mounted(usual, "/studies"));
        Assert.True(Directory.Exists(Exports(usual)), "Docker would make the folder for root.");

        var services = Compose.ServicesWith(new() { ["STUDIES"] = "/ann", ["EXPORTS"] = "./plots", ["CLIENT_USER"] = "1000:50" });
        var chosen = (await services).At("client");
        Assert.Equal("1000:50", chosen.At("user").ToString());
        Assert.Contains($"/ann:{chosen.At("working_dir")}:ro", chosen.Items("volumes"));
        Assert.Equal(Checkout.PathOf("plots"), Exports(chosen));
    }

    [Fact]
    public async Task Prometheus_accepts_its_settings_and_asks_every_silo_with_the_token()
    {
        var services = await Compose.Services;
        var mounted = Mounted(services.At("prometheus"), "/etc/prometheus");
        var text = File.ReadAllText(Path.Combine(mounted, "prometheus.yml"));
        var job = Yaml.Parse(text).At("scrape_configs")[0];
        var tokenFile = job.At("authorization", "credentials_file").ToString();
        var discovery = job.At("dns_sd_configs")[0];
        var silos = services.EnumerateObject().Where(service => service.Value.Items("command") is ["serve"]).ToList();
        Assert.Equal(silos.Select(silo => silo.Name).Order(), discovery.Items("names").Order());
        Assert.All(silos, silo => Assert.EndsWith($":{discovery.At("port")}", silo.Value.Variables()["PLATESWEEP_URLS"]));

        // This runs the entry point, with a check of the settings in place of the server.
        using var folder = new ScratchFolder();
        Array.ForEach(Directory.GetFiles(mounted), file => File.Copy(file, folder.PathOf(Path.GetFileName(file))));
        var token = folder.PathOf("token");
        var settings = folder.Write("prometheus.yml", text.Replace(tokenFile, token));
        var script = services.At("prometheus").Items("entrypoint")[^1].Replace("$$", "$").Replace(tokenFile, token);
        var setUp = Programs.Installed("sh", package: "dash", "-c", script.Split("&& exec")[0]);
        using var entry = Isolated.Start(setUp, services.At("prometheus").Variables());
        await entry.Succeed();
        Assert.Equal(Compose.Secrets["PLATESWEEP_TOKEN"], File.ReadAllText(token));
        using var check = Isolated.Start(Programs.Installed("promtool", package: "prometheus", "check", "config", settings));
        await check.Succeed();
    }

    [Fact]
    public async Task Grafana_finds_its_data_source_and_dashboards()
    {
        var grafana = (await Compose.Services).At("grafana");
        JsonElement Provided(string kind)
        {
            var folder = Path.Combine(Mounted(grafana, "/etc/grafana/provisioning"), kind);
            return Yaml.Parse(File.ReadAllText(Assert.Single(Directory.GetFiles(folder))));
        }

        Assert.Equal("http://prometheus:9090", Provided("datasources").At("datasources")[0].At("url").ToString());
        var dashboards = Provided("dashboards").At("providers")[0].At("options", "path").ToString();
        Assert.Equal(Checkout.PathOf("deploy/grafana"), Mounted(grafana, dashboards));
    }

    [Fact]
    public void The_image_runs_the_command_with_fonts_and_not_as_root()
    {
        var stage = Checkout.Text("Dockerfile").Split("\nFROM ")[^1];
        Assert.Matches(@"^USER [1-9]\d*:", stage.Split('\n').Last(line => line.StartsWith("USER", StringComparison.Ordinal)));
        Assert.Contains("fonts-dejavu-core", stage);
        Assert.Contains("ENV XDG_CACHE_HOME=/tmp/", stage);
        Assert.Contains("""ENTRYPOINT ["platesweep"]""", stage);
    }

    private static string Mounted(JsonElement service, string target) => Assert.Single(
        service.Items("volumes").Select(volume => volume.Split(':')), parts => parts is [_, var at, ..] && at == target)[0];

    /// <summary>The host's side of the client's one mount in the long form, which must be writable.</summary>
    private static string Exports(JsonElement client)
    {
        var mount = Assert.Single(client.At("volumes").EnumerateArray(), volume => volume.ValueKind == JsonValueKind.Object);
        Assert.Equal("/exports", mount.At("target").ToString());
        Assert.False(mount.TryGetProperty("read_only", out _));
        return mount.At("source").ToString();
    }
}
