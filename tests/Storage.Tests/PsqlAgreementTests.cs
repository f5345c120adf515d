using System.Data.Common;
using System.Text;
using PlateSweep.Storage.Databases;

namespace PlateSweep.Storage.Tests;

/// <summary>Each case goes through psql and through the store. Both must be refused, or get the same kind of session.</summary>
/// <remarks>
/// A case's surroundings are variables, and files of its home, as "NAME=value|~/file=text" or "~/file&lt;source".
/// Every name of a host comes with hostaddr, so nothing is looked up, and only the tests' own servers are dialled.
/// </remarks>
public sealed class PsqlAgreementTests(TlsServer tls, PostgresServer plain) : IClassFixture<TlsServer>, IDisposable
{
    private const string Refused = "refused";
    private const string Login = "dbname=postgres user=ann password=hush";
    private const string Tcp = $"hostaddr=127.0.0.1 port={{port}} {Login}";
    private const string Named = $"host=db.test {Tcp}";
    private const string Full = $"{Tcp} sslmode=verify-full sslrootcert={{files}}/ours.pem";
    private const string Url = "postgresql://ann:hush@127.0.0.1:{port}/postgres";
    private const string NoPassword = "postgresql://ann@127.0.0.1:{port}/postgres";
    private const string NoTls = "host=127.0.0.1 port={plain} dbname=postgres user=postgres password=" + PostgresServer.Password;
    private const string Holder = "sslcert={files}/ours-holder.pem sslkey={files}/ours-holder.key";
    private const string Service =
        "[a]\nport=1\n[b]\n# Ours.\nhost=127.0.0.1\nport={port}\nuser=ann\npassword=hush\ndbname=postgres";

    private const string Session = """
        SELECT concat_ws(' ', user, CASE WHEN inet_client_addr() IS NULL THEN 'socket' WHEN ssl THEN version ELSE 'plain' END,
            nullif(nullif(current_setting('application_name'), 'psql'), 'platesweep'), current_setting('my.mark', true))
        FROM pg_stat_ssl WHERE pid = pg_backend_pid()
        """;

    private readonly ScratchFolder _home = new();

    [Theory]
    [InlineData("ann TLSv1.3", Url)]
    [InlineData("ann plain", $"{Url}?sslmode=disable", "PGSSLMODE=verify-full")]
    [InlineData("ann plain", $"{Url}?sslmode=allow")]
    [InlineData("secure TLSv1.3", $"{Url}?sslmode=allow&user=secure")]
    [InlineData("ann TLSv1.3", $"{Url}?sslmode=require")]
    [InlineData(Refused, Url, "PGSSLMODE=verify-full")]
    [InlineData(Refused, Url, "PGSSLMODE=verify-ca")]
    [InlineData(Refused, Url, "PGSSLMODE=verify_full")]
    [InlineData(Refused, Url, "PGSSLMODE=verify-full|PGSSLROOTCERT={files}/ours.pem")]
    [InlineData("ann TLSv1.3", Url, "PGSSLMODE=verify-ca|PGSSLROOTCERT={files}/ours.pem")]
    [InlineData("ann TLSv1.3", Named, "PGSSLMODE=verify-full|PGSSLROOTCERT={files}/both.pem")]
    [InlineData(Refused, Named, "PGSSLMODE=verify-full|PGSSLROOTCERT={files}/theirs.pem")]
    [InlineData(Refused, Named, "PGSSLMODE=verify-full|PGSSLROOTCERT={files}/missing.pem")]
    [InlineData("ann TLSv1.3", $"{Url}?sslmode=require&sslrootcert={{files}}/ours.pem")]
    [InlineData(Refused, $"{Url}?sslmode=require&sslrootcert={{files}}/theirs.pem")]
    [InlineData(Refused, $"{Url}?sslmode=require&sslrootcert={{files}}/junk.pem")]
    [InlineData(Refused, $"{Url}?sslmode=require", "~/.postgresql/root.crt<theirs.pem")]
    [InlineData("ann TLSv1.3", $"{Named} sslmode=verify-full", "~/.postgresql/root.crt<ours.pem")]
    [InlineData("ann plain", $"{Url}?sslrootcert={{files}}/theirs.pem")]
    [InlineData("ann TLSv1.3", $"{Url}?sslrootcert={{files}}/missing.pem")]
    [InlineData(Refused, $"{Url}?sslrootcert={{files}}/theirs.pem&user=secure")]
    [InlineData(Refused, $"{Url}?sslrootcert={{files}}/theirs.pem&user=secure&sslmode=allow")]
    [InlineData("ann TLSv1.3", $"{Full} host=DB.test sslsni=0")]
    [InlineData(Refused, $"{Full} host=other.test sslsni=0")]
    [InlineData("ann TLSv1.3", $"{Full} host=a.pool.test")]
    [InlineData(Refused, $"{Full} host=a.b.pool.test")]
    [InlineData(Refused, $"{Full} host=common.test")]
    [InlineData("ann TLSv1.3", $"{Full} host=192.0.2.1")]
    [InlineData("ann TLSv1.3", $"{Full} host=192.0.2.2")]
    [InlineData(Refused, $"{Full} host=192.0.2.3")]
    [InlineData("ann TLSv1.2", Url, "PGSSLMAXPROTOCOLVERSION=TLSv1.2")]
    [InlineData(Refused, $"{Url}?ssl_min_protocol_version=TLSv1.3&ssl_max_protocol_version=TLSv1.2")]
    [InlineData("postgres plain", NoTls)]
    [InlineData(Refused, NoTls, "PGSSLMODE=require")]
    [InlineData(Refused, NoTls, "PGREQUIRESSL=1")]
    [InlineData(Refused, $"{NoTls} requiressl=1")]
    [InlineData(Refused, Url, "PGGSSENCMODE=require")]
    public Task The_server_is_trusted_as_by_psql(string expected, string text, string surroundings = "") =>
        Compare(expected, text, surroundings);

    [Theory]
    [InlineData("ann TLSv1.3", $"{Url}?channel_binding=require")]
    [InlineData(Refused, $"{Url}?channel_binding=require&sslmode=disable")]
    [InlineData(Refused, $"{Url}?user=trusted", "PGCHANNELBINDING=require")]
    [InlineData(Refused, $"{Url}?user=clear&channel_binding=require")]
    [InlineData("clear TLSv1.3", $"{Url}?user=clear")]
    [InlineData("holder TLSv1.3", $"{Tcp} user=holder {Holder}")]
    [InlineData("holder TLSv1.3", $"{Tcp} user=holder",
        "~/.postgresql/postgresql.crt<ours-holder.pem|~/.postgresql/postgresql.key<ours-holder.key")]
    [InlineData(Refused, $"{Tcp} user=holder sslmode=require")]
    [InlineData(Refused, $"{Tcp} user=holder sslcert={{files}}/junk.pem sslmode=require")]
    [InlineData(Refused, NoPassword)]
    [InlineData("ann TLSv1.3", NoPassword, "PGPASSWORD=hush|~/.pgpass=*:*:*:*:wrong")]
    [InlineData("ann TLSv1.3", NoPassword,
        "~/.pgpass=#*:*:*:*:x\nbroken\n*:1:*:*:x\n127.0.0.1:{port}:postgres:ann:hush\n*:*:*:*:x")]
    [InlineData(Refused, NoPassword, "~/.pgpass=*:*:other:*:hush")]
    [InlineData("odd TLSv1.3", $"{NoPassword}?user=odd&passfile={{home}}/words", @"~/words=*:*:*:odd:hu sh'\\\:")]
    [InlineData("ann TLSv1.3", "host=db.test hostaddr=127.0.0.1 port={port} user=ann dbname=postgres",
        "PGPASSFILE={home}/words|~/words=127.0.0.1:*:*:*:wrong\ndb.test:*:*:*:hush")]
    public Task The_user_logs_in_as_with_psql(string expected, string text, string surroundings = "") =>
        Compare(expected, text, surroundings);

    [Theory]
    [InlineData("ann socket", $"host={{socket}} port={{port}} {Login} sslmode=verify-full")]
    [InlineData("local socket", "postgresql://local@{escaped socket}:{port}/postgres")]
    [InlineData("local socket", "postgresql:///postgres?host={socket}&port={port}&user=local")]
    [InlineData("ann socket", "postgresql://", "PGHOST={socket}|PGPORT={port}|PGUSER=ann|PGPASSWORD=hush|PGDATABASE=postgres")]
    [InlineData(Refused, $"host={{home}} port={{port}} {Login}")]
    [InlineData(Refused, $"host={{socket}} port={{port}} {Login}", "PGREQUIREPEER=nobody")]
    [InlineData("ann socket", $"host={{home}},{{socket}},127.0.0.1 port={{port}} {Login}")]
    [InlineData("ann TLSv1.3", "postgresql://ann:hush@{escaped socket}:1,127.0.0.1:{port}/postgres?sslmode=require")]
    [InlineData(Refused, $"host=127.0.0.1,127.0.0.1 port={{plain}},{{port}} {Login}")]
    [InlineData(Refused, $"host=127.0.0.1 port={{port}},{{port}} {Login}")]
    [InlineData("ann TLSv1.3", $"{Url}?target_session_attrs=read-write&connect_timeout=0")]
    [InlineData("ann TLSv1.3", $"{Url}?target_session_attrs=prefer-standby&connect_timeout=-1")]
    [InlineData(Refused, Url, "PGTARGETSESSIONATTRS=standby")]
    [InlineData(Refused, $"{Url}?target_session_attrs=read-only")]
    [InlineData(Refused, $"{Url}?target_session_attrs=read-write", "PGOPTIONS=-c default_transaction_read_only=on")]
    [InlineData("ann TLSv1.3", $"{Url}?target_session_attrs=primary", "PGOPTIONS=-c default_transaction_read_only=on")]
    public Task The_host_is_found_as_by_psql(string expected, string text, string surroundings = "") =>
        Compare(expected, text, surroundings);

    [Theory]
    [InlineData("ann TLSv1.3 me@lab a+b", $"{Url}?application_name=me@lab&options=-c%20my.mark%3Da+b", "PGAPPNAME=other")]
    [InlineData("ann TLSv1.3 sweep 7", Url, "PGAPPNAME=sweep|PGOPTIONS=-c my.mark=7|PGCLIENTENCODING=LATIN1")]
    [InlineData("odd TLSv1.3 a b", $@" {Tcp}  user = odd password='hu sh\'\\:'application_name=a\ b ")]
    [InlineData("ann TLSv1.3", $"{Tcp} keepalives_idle=30 keepalives_count=3 tcp_user_timeout=9000 sslcompression=0")]
    [InlineData(Refused, $"{Tcp} application_name='open")]
    [InlineData(Refused, $"{Tcp} sslmod=require")]
    [InlineData(Refused, $"{Url}?sslmode")]
    [InlineData(Refused, Url, "PGCONNECT_TIMEOUT=soon")]
    [InlineData("ann TLSv1.3", "service=b", $"PGHOST={{home}}|PGUSER=other|~/.pg_service.conf={Service}")]
    [InlineData("clear plain", "user=clear host=127.0.0.1",
        $"PGSERVICE=b|PGSERVICEFILE={{home}}/ours|PGSSLMODE=require|~/ours={Service}\nsslmode=disable")]
    [InlineData(Refused, Url, "PGSERVICE=strict|~/pg_service.conf=[strict]\nsslmode=verify-full")]
    [InlineData(Refused, Url, "PGSERVICE=missing")]
    public Task The_parameters_are_read_as_by_psql(string expected, string text, string surroundings = "") =>
        Compare(expected, text, surroundings);

    // These are newer than Debian's psql, or depart from it, or are about our own words.
    [Theory]
    [InlineData("ann TLSv1.3", $"{Url}?require_auth=scram-sha-256,md5")]
    [InlineData("ann TLSv1.3", $"{Url}?require_auth=!password,!none")]
    [InlineData("not allowed", $"{Url}?user=clear", "PGREQUIREAUTH=!password")]
    [InlineData("not allowed", $"{Url}?user=trusted&require_auth=scram-sha-256")]
    [InlineData("valid client certificate", $"{Tcp} user=holder {Holder} sslcertmode=disable sslmode=require")]
    [InlineData("not valid under this system's authorities", $"{Named} sslrootcert=system")]
    [InlineData("not valid under this system's authorities", $"{Named} sslmode=verify-ca")]
    [InlineData("is for 'db.test', not 'other.test'", $"{Full} host=other.test")]
    [InlineData("missing.pem (sslrootcert) is missing", $"{Tcp} sslmode=require sslrootcert={{files}}/missing.pem")]
    [InlineData("Check sslcert", $"{Tcp} sslcert={{files}}/missing.pem")]
    [InlineData("Without TLS, pg_hba.conf rejects", $"{Tcp} user=secure sslrootcert={{files}}/theirs.pem")]
    [InlineData("there is no socket", $"host={{home}} {Login}")]
    [InlineData("too long", $"host={{home}}{{home}}{{home}}{{home}}{{home}}{{home}} {Login}")]
    [InlineData("root.crl (sslcrl) is not supported", Url, "~/.postgresql/root.crt<ours.pem|~/.postgresql/root.crl=list")]
    public void A_parameter_is_obeyed_or_the_refusal_names_its_cause(string expected, string text, string surroundings = "")
    {
        var (session, cause) = Connect(Fill(text), Prepare(surroundings));
        Assert.Contains(expected, session + cause);
    }

    public void Dispose() => _home.Dispose();

    private static (string Session, string Cause) Connect(string text, Dictionary<string, string> variables)
    {
        try
        {
            using var database = new PostgresDatabase(DatabaseUrl.Parse(text, variables.GetValueOrDefault));
            using var connection = database.OpenConnection();
            return ($"{connection.Scalar(Session)}", "");
        }
        catch (Exception fault) when (fault is StoreException or DbException)
        {
            Assert.DoesNotContain("hush", fault.ToString());
            return (Refused, fault.GetBaseException().Message);
        }
    }

    private async Task Compare(string expected, string text, string surroundings)
    {
        var variables = Prepare(surroundings);
        using var psql = new ChildProcess(
            Programs.Any(PostgresServer.Program("psql"), "-XwAt", "-d", Fill(text), "-c", Session).With(variables));
        var ours = Connect(Fill(text), variables);
        var theirs = await psql.WaitForExit();

        Assert.True(expected == (theirs.Status == 2 ? Refused : theirs.Output.Trim()), $"psql: {theirs.Output}{theirs.Error}");
        Assert.True(expected == ours.Session, $"The store: {ours}");
    }

    private Dictionary<string, string> Prepare(string surroundings)
    {
        Directory.CreateDirectory(_home.PathOf(".postgresql"));
        var variables = new Dictionary<string, string> { ["HOME"] = _home.Path, ["PGSYSCONFDIR"] = _home.Path };
        foreach (var item in Fill(surroundings).Split('|', StringSplitOptions.RemoveEmptyEntries))
        {
            var sign = item.IndexOfAny(['=', '<']);
            var name = item[..sign];
            var value = item[sign] == '=' ? item[(sign + 1)..] : File.ReadAllText(Path.Combine(tls.Files, item[(sign + 1)..]));
            if (name.StartsWith('~'))
            {
                TlsServer.MakePrivate(_home.Write(name[2..], value));
            }
            else
            {
                variables[name] = value;
            }
        }

        return variables;
    }

    private string Fill(string text) => new StringBuilder(text)
        .Replace("{port}", $"{tls.Server.Port}")
        .Replace("{plain}", $"{plain.Port}")
        .Replace("{socket}", tls.Server.Folder)
        .Replace("{escaped socket}", Uri.EscapeDataString(tls.Server.Folder))
        .Replace("{files}", tls.Files)
        .Replace("{home}", _home.Path)
        .ToString();
}
