using Npgsql;
using PlateSweep.Storage.Databases;
using PlateSweep.Storage.Databases.Libpq;

namespace PlateSweep.Storage.Tests;

public sealed class DatabaseUrlTests(PostgresServer server) : IDisposable
{
    private readonly ScratchFolder _home = new();

    [Theory]
    [InlineData("postgresql://ann:pw@db.example:6543/plates", "pw", "postgresql://ann@db.example:6543/plates")]
    [InlineData("postgres://ann:a@b/c#d;e=?@db/plates?sslmode=require", "a@b/c#d;e=?", "postgresql://ann@db:5432/plates")]
    [InlineData("postgresql://ann:12?hush@db/plates?pool_size=3&&sslmode=", "12?hush", "postgresql://ann@db:5432/plates")]
    [InlineData("postgresql://ann:a%40b@[::1]:7/my%20plates", "a@b", "postgresql://ann@[::1]:7/my%20plates")]
    [InlineData("postgresql://db:7/plates?user=ann&password=a@b", "a@b", "postgresql://ann@db:7/plates")]
    [InlineData("postgresql://ann:pw@db/plates?user=bo@lab", "pw", "postgresql://bo%40lab@db:5432/plates")]
    [InlineData("postgresql://ann@lab:pw@db/plates", "pw", "postgresql://ann%40lab@db:5432/plates")]
    [InlineData(" postgresql://ann@db \n", null, "postgresql://ann@db:5432/ann")]
    [InlineData("postgresql://ann:a,b@one,[::1]:7,two:8/p", "a,b", "postgresql://ann@one:5432,[::1]:7,two:8/p")]
    [InlineData("postgresql://ann@/p?host=one:7,[::1]", null, "postgresql://ann@one:7,[::1]:5432/p")]
    [InlineData("host='/my run,::1' port=7 user=ann password='a b'", "a b", "postgresql://ann@%2Fmy%20run:7,[::1]:7/ann")]
    public void The_password_reaches_the_driver_and_not_the_text(string text, string? password, string shown)
    {
        var url = Parse(text);
        Assert.Equal((password, shown), (url.Settings.PasswordFor(url.Settings.Hosts[0]), url.ToString()));
        Assert.Equal(shown, Parse(shown).ToString());
    }

    [Theory]
    [InlineData("mysql://ann:hush@db/plates", "must have the form")]
    [InlineData("Host=db;Password=hush", "must have the form")]
    [InlineData("host=db password='hush", "must have the form")]
    [InlineData("host=::1 password = a@hush hush", "must have the form")]
    [InlineData("host=db;password=hush", "host has other parameters")]
    [InlineData("host=db user= password=hush", "user has other parameters")]
    [InlineData("dbname=postgresql://ann:hush@db/plates", "dbname has other parameters")]
    [InlineData("host=db password=a hush=b", "option number 3 is unknown")]
    [InlineData("host=db sslmod=require", "'sslmod' is unknown")]
    [InlineData("postgresql://ann:hush@db/plates?sslmod=require&user=bo@lab", "option number 1 is unknown")]
    [InlineData("postgresql://ann:hush@db:70000/plates", "port must be")]
    [InlineData("postgresql://ann:hush@db/plates?sslmode=yes", "verify-full")]
    [InlineData("postgresql://ann:hush@db/plates?pool_size=0", "pool_size must be")]
    [InlineData("postgresql://ann:hush@db/pla%00tes", "dbname must not")]
    [InlineData("host=run/postgresql sslpassword=hush", "host must be")]
    [InlineData("host=a,b hostaddr=127.0.0.1", "one address for each host")]
    [InlineData("host=db hostaddr=db", "hostaddr must be an IP address")]
    [InlineData("host=db sslrootcert=system sslmode=require", "must be verify-full")]
    [InlineData("host=db sslnegotiation=direct", "sslnegotiation may only")]
    [InlineData("host=db require_auth=md5,!none", "require_auth must list")]
    [InlineData("host=db require_auth=md5 channel_binding=require", "require_auth leaves no method")]
    [InlineData("host=db replication=database", "replication must be off")]
    [InlineData("host=db oauth_client_secret=hush", "oauth_client_secret is not supported")]
    [InlineData("host=db scram_client_key=hush", "scram_client_key is not supported")]
    public void A_wrong_url_is_refused_without_being_quoted(string text, string cause)
    {
        var message = Assert.Throws<StoreException>(() => Parse(text)).Message;
        Assert.Contains(cause, message);
        Assert.DoesNotContain("hush", message + DatabaseUrl.Redact(text));
    }

    [Theory]
    [InlineData("sslcrl", "list.pem")]
    [InlineData("sslcrldir", "lists")]
    [InlineData("sslcertmode", "require")]
    [InlineData("gssencmode", "require")]
    [InlineData("requirepeer", "postgres")]
    [InlineData("require_auth", "oauth")]
    [InlineData("min_protocol_version", "3.2")]
    public void A_safeguard_that_cannot_be_kept_is_refused_by_name_wherever_it_is_set(string key, string value)
    {
        const string Hosts = "host=db,/sockets";
        var variable = $"{Keywords.Variables[key]}";
        var services = _home.Write(".pg_service.conf", $"[ours]\n{key}={value}");
        string Refusal(string text, params (string, string)[] variables) =>
            Assert.Throws<StoreException>(() => Parse(text, variables)).Message;

        Assert.Contains($": {key} ", Refusal($"{Hosts} {key}={value}"));
        Assert.Contains($"{key}, which {variable} sets,", Refusal(Hosts, (variable, value)));
        Assert.Contains($"{key}, which {services} sets,", Refusal($"{Hosts} service=ours"));
    }

    [Fact]
    public void Without_a_host_it_is_the_local_socket_which_the_password_file_calls_localhost()
    {
        _home.Write(".pgpass", $"localhost:5432:plates:{Environment.UserName}:hush");
        var settings = Parse("postgresql:///plates", ("PGHOST", "")).Settings;
        var host = Assert.Single(settings.Hosts);

        Assert.Equal(!OperatingSystem.IsWindows(), host.IsSocket);
        Assert.Equal("hush", settings.PasswordFor(host));
    }

    [Theory]
    [InlineData("host=db", 5, 8, "platesweep")]
    [InlineData("host=db connect_timeout=0 pool_size=3 fallback_application_name=mine sslpassword=hush", 0, 3, "mine")]
    [InlineData("host=db connect_timeout=86400 password=hush", 1024, 8, "platesweep")]
    public void The_driver_gets_the_limits_and_shows_no_password(string text, int timeout, int poolSize, string name)
    {
        using var database = new PostgresDatabase(Parse(text));
        var driver = new NpgsqlConnectionStringBuilder(database.ConnectionString);

        Assert.Equal((timeout, poolSize, name), (driver.Timeout, driver.MaxPoolSize, driver.ApplicationName));
        Assert.DoesNotContain("hush", database.ConnectionString);
    }

    [Theory]
    [InlineData("LATIN1")]
    [InlineData("SQL_ASCII")]
    public void A_database_in_another_encoding_is_refused_by_name_and_left_empty(string encoding)
    {
        var name = encoding.ToLowerInvariant();
        server.Execute($"CREATE DATABASE {name} ENCODING {encoding} LOCALE_PROVIDER libc TEMPLATE template0");

        var fault = Assert.Throws<StoreException>(() => Store.OpenDatabase(Parse(server.Url(name))));

        Assert.Contains($"/{name} cannot be used: its encoding is {encoding}", fault.Message);
        Assert.Equal(0L, server.Execute("SELECT count(*) FROM pg_tables WHERE schemaname = 'public'", name));
    }

    [Fact]
    public void A_store_that_the_first_release_made_in_another_encoding_still_opens()
    {
        server.Execute("CREATE DATABASE older ENCODING LATIN1 LOCALE_PROVIDER libc TEMPLATE template0");
        server.Execute(Checkout.Text("tests/StudyClient.Tests/KeptStore/postgres.sql"), "older");
        using var store = Store.OpenDatabase(Parse(server.Url("older")));
        Assert.Equal(["panel", "strip"], store.Revisions.Latest().Select(revision => revision.Study));
    }

    [Fact]
    public void A_server_that_refuses_or_is_away_is_named_with_the_cause_and_without_the_password()
    {
        var url = server.NewDatabase();
        (string Url, string Cause)[] cases =
        [
            (url.Replace("#42", "#43", StringComparison.Ordinal), "password authentication failed"),
            ($"{url}x", "does not exist"),
            ($"{url}?port={Loopback.FreePort()}", "cannot be reached"),
        ];
        foreach (var (wrong, cause) in cases)
        {
            var fault = Assert.Throws<StoreException>(() => Store.OpenDatabase(Parse(wrong)));
            Assert.Contains(cause, fault.Message);
            Assert.Contains("postgresql://postgres@127.0.0.1", fault.Message);
            Assert.DoesNotContain("hush", fault.ToString());
        }
    }

    public void Dispose() => _home.Dispose();

    private DatabaseUrl Parse(string text, params (string Name, string Value)[] variables) =>
        DatabaseUrl.Parse(text, variables.Append(("HOME", _home.Path)).ToDictionary().GetValueOrDefault);
}
