using PlateSweep.Storage;

namespace PlateSweep.StudyClient.Tests;

public sealed class SettingTests
{
    private const string Url = "postgresql://ann:hush hush@127.0.0.1:PORT/plates";

    [Theory]
    [InlineData("cannot be reached", "list", "--database", Url)]
    [InlineData("cannot be reached", "serve", "--database", Url)]
    [InlineData("--databse", "list", "--databse", Url)]
    [InlineData("--databse", "list", $"--databse={Url}")]
    [InlineData("ann:***@", "run", Url)]
    [InlineData("Give only one", "list", "--data", "here", "--database", Url)]
    [InlineData("takes a folder", "serve", "--data", Url)]
    [InlineData("an empty one", "list", "--database", "")]
    [InlineData("PLATESWEEP_URLS", "serve", "--urls", Url)]
    [InlineData("Set PLATESWEEP_TOKEN", "serve", "--urls", "http://laptop:5080")]
    [InlineData("takes an IP address", "serve", "--bind", "11111")]
    [InlineData("that others can reach", "serve", "--advertise", "0.0.0.0")]
    [InlineData("from 1 to 65535", "serve", "--silo-port", "70000")]
    [InlineData("--tls-authority (PLATESWEEP_TLS_AUTHORITY) is needed", "serve", "--tls-certificate", "a.pem")]
    [InlineData("readable PEM", "serve", "--tls-certificate", "a.pem", "--tls-authority", "b.pem")]
    public async Task A_wrong_setting_is_refused_with_its_cause_and_no_password(string cause, params string[] arguments)
    {
        var port = $"{Loopback.FreePort()}";
        var answer = await InProcess.Call(Array.ConvertAll(arguments, argument => argument.Replace("PORT", port)));
        Assert.Contains(cause, answer.Error);
        Assert.DoesNotContain("hush", answer.Error);
        Assert.Equal(2, answer.Status);
    }

    [Fact]
    public async Task A_folder_has_one_server_and_without_one_nothing_can_be_detached()
    {
        using var workspace = new Workspace();
        Assert.Contains("--detach needs a silo", (await workspace.Call("run", workspace.Study, "--detach")).Error);
        using var held = ServerLock.TryTake(workspace.Data);
        Assert.Contains("Another silo serves", (await workspace.Call("serve")).Error);
    }
}
