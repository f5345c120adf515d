using Npgsql;

namespace PlateSweep.Storage.Tests;

public sealed class DatabaseUrlTests(PostgresServer server)
{
    [Theory]
    [InlineData("postgresql://ann:pw@db.example:6543/plates", "pw", "postgresql://ann@db.example:6543/plates")]
    [InlineData("postgres://ann:a@b/c#d;e=?@db/plates?sslmode=require", "a@b/c#d;e=?", "postgresql://ann@db:5432/plates")]
    [InlineData("postgresql://ann:a%40b@[::1]:7/my%20plates", "a@b", "postgresql://ann@[::1]:7/my plates")]
    [InlineData("postgresql://db:7/plates?user=ann&password=a@b", "a@b", "postgresql://ann@db:7/plates")]
    [InlineData("postgresql://ann@db/plates", null, "postgresql://ann@db:5432/plates")]
    public void The_password_reaches_the_driver_and_not_the_text(string text, string? password, string shown)
    {
        var url = DatabaseUrl.Parse(text);
        Assert.Equal((password, shown), (new NpgsqlConnectionStringBuilder(url.ConnectionString).Password, url.ToString()));
    }

    [Theory]
    [InlineData("mysql://ann:hush@db/plates", "must have the form")]
    [InlineData("Host=db;Password=hush", "must have the form")]
    [InlineData("postgresql://ann:hush@/plates", "no host")]
    [InlineData("postgresql://ann:hush@db:70000/plates", "port must be")]
    [InlineData("postgresql://ann:hush@db/plates?sslmode=yes", "verify-full")]
    [InlineData("postgresql://ann:12?hush@db/plates", "may only have")]
    public void A_wrong_url_is_refused_without_being_quoted(string text, string cause)
    {
        var message = Assert.Throws<StoreException>(() => DatabaseUrl.Parse(text)).Message;
        Assert.Contains(cause, message);
        Assert.DoesNotContain("hush", message + DatabaseUrl.Redact(text));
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
            var fault = Assert.Throws<StoreException>(() => Store.OpenDatabase(DatabaseUrl.Parse(wrong)));
            Assert.Contains(cause, fault.Message);
            Assert.Contains("postgresql://postgres@127.0.0.1", fault.Message);
            Assert.DoesNotContain("hush", fault.ToString());
        }
    }
}
