namespace PlateSweep.Storage.Tests;

public sealed class CertificateRotationTests(TlsServer tls) : IClassFixture<TlsServer>
{
    [Fact]
    public void A_certificate_that_is_rejected_after_the_start_is_an_outage()
    {
        using var folder = new ScratchFolder();
        var url = tls.Server.NewDatabase();
        void Trust(string authority) => folder.Write("root.pem", File.ReadAllText(Path.Combine(tls.Files, authority)));
        Trust("ours.pem");
        var options = $"sslmode=verify-ca&sslrootcert={folder.PathOf("root.pem")}";
        using var store = Store.OpenDatabase(DatabaseUrl.Parse($"{url}?{options}"));

        // The pool's one connection is in use, so the next call makes another.
        using var inUse = store.DataSource.OpenConnection();
        Trust("theirs.pem");
        var fault = Assert.ThrowsAny<Exception>(store.Revisions.Latest);
        Assert.True(Store.IsOutage(fault), $"{fault}");
        Assert.Contains("certificate is not valid", fault.Message);

        Trust("both.pem");
        Assert.Empty(store.Revisions.Latest());
    }
}
