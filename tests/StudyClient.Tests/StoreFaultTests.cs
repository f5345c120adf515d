using System.Net;
using System.Net.Sockets;
using Microsoft.Data.Sqlite;
using PlateSweep.Storage;

namespace PlateSweep.StudyClient.Tests;

/// <summary>What goes wrong around a store gets a plain message and an exit status, and costs no stored row.</summary>
public sealed class StoreFaultTests : IDisposable
{
    private const int PageBytes = 4096;

    private readonly Workspace _workspace = new();

    private string Database => Store.FileIn(_workspace.Data);

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public async Task A_full_disk_stops_the_run_and_the_same_command_carries_on()
    {
        var earlier = await Rows("run", _workspace.Study);
        string[] command = ["run", _workspace.Study, "--set", "t={from: 1, to: 2, count: 1500}", "--format", "json"];

        // No file may grow beyond 200 kB. The runtime maps its code through a larger one, so that feature is turned off.
        var answer = await _workspace.CallAfter("trap '' XFSZ; ulimit -f 400; DOTNET_EnableWriteXorExecute=0 exec", command);
        AssertPlain(answer, 1, "disk is full");
        var kept = _workspace.Done;
        Assert.InRange(kept, 1, 1499);
        Assert.Equal(earlier, await Rows("results", "panel", "--revision", "1"));

        var resumed = await _workspace.Call(command);
        Assert.Equal((0, 1500), (resumed.Status, resumed.Rows.Count));
        Assert.Contains($"{kept} reused from an earlier run", resumed.Error);
    }

    [Fact]
    public async Task An_output_on_a_full_disk_is_reported_and_the_rows_are_stored()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "It needs /dev/full.");
        var answer = await _workspace.Call("run", _workspace.Study, "--format", "csv", "--output", "/dev/full");
        AssertPlain(answer, 1, "disk is full");
        Assert.Equal(3, _workspace.Done);
    }

    [Theory]
    [InlineData("platesweep.db", 1)]
    [InlineData("locks", 1)]
    [InlineData(".", 2)]
    public async Task A_store_that_is_read_only_is_reported_and_kept(string part, int status)
    {
        var earlier = await Rows("run", _workspace.Study);

        // Permissions bind root only in a process that has given up the right to pass over them.
        var bound = Environment.IsPrivilegedProcess ? "setpriv --bounding-set=-dac_override" : "";
        var answer = await _workspace.CallAfter(
            $"chmod a-w '{Path.Combine(_workspace.Data, part)}'; trap \"chmod -R u+w '{_workspace.Data}'\" EXIT; {bound}",
            "run", _workspace.Study, "--set", "t=4");
        AssertPlain(answer, status, "permissions");
        Assert.Equal(earlier, await Rows("results", "panel", "--revision", "1"));
    }

    [Theory]
    [InlineData("cut short", 2)]
    [InlineData("another file", 2)]
    [InlineData("a page of rows", 1)]
    [InlineData("its columns", 2)]
    public async Task A_damaged_store_is_reported_and_left_as_it_is(string damage, int status)
    {
        await Rows("run", _workspace.Study);
        Damage(damage);
        var bytes = File.ReadAllBytes(Database);
        AssertPlain(await _workspace.Call("results", "panel"), status, "damaged");
        AssertPlain(await _workspace.Call("run", _workspace.Study), status, "damaged");
        Assert.Equal(bytes, File.ReadAllBytes(Database));
    }

    [Fact]
    public async Task A_damaged_time_withholds_no_row()
    {
        var earlier = await Rows("run", _workspace.Study);
        Query("UPDATE revisions SET created = 9e18 RETURNING 0");
        Assert.Equal(earlier, await Rows("results", "panel"));
    }

    [Fact]
    public async Task A_database_that_is_out_of_reach_is_reported()
    {
        // The port is ours, and nothing listens on it.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        using var workspace = new Workspace($"postgresql://sweep@{socket.LocalEndPoint}/studies");
        AssertPlain(await workspace.Call("run", workspace.Study), 2, "cannot be reached");
        AssertPlain(await workspace.Call("results", "panel"), 2, "cannot be reached");
    }

    private static void AssertPlain(CommandResult answer, int status, string cause)
    {
        Assert.Contains(cause, answer.Error);
        Assert.DoesNotMatch("Exception|   at |SQLite Error", answer.Error);
        Assert.Equal(status, answer.Status);
    }

    private async Task<string> Rows(params string[] command)
    {
        var answer = await _workspace.Call([.. command, "--format", "json"]);
        Assert.Equal((0, 3), (answer.Status, answer.Rows.Count));
        return answer.Output;
    }

    private void Damage(string kind)
    {
        var bytes = File.ReadAllBytes(Database);
        switch (kind)
        {
            case "cut short":
                File.WriteAllBytes(Database, bytes[..(bytes.Length / 2)]);
                break;
            case "another file":
                File.Copy(_workspace.Study, Database, overwrite: true);
                break;
            case "a page of rows":
                var page = (int)Query("SELECT rootpage FROM sqlite_schema WHERE name = 'rows_1'");
                bytes.AsSpan((page - 1) * PageBytes, PageBytes).Fill(0xA5);
                File.WriteAllBytes(Database, bytes);
                break;
            default:
                Query("UPDATE revisions SET layout = replace(layout, 'columns', 'colunns') RETURNING 0");
                break;
        }
    }

    private long Query(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Database};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        return Assert.IsType<long>(command.ExecuteScalar());
    }
}
