using Npgsql;

namespace PlateSweep.Storage.Tests;

public sealed class PostgresErrorTests(PostgresServer server) : IClassFixture<PostgresServer>
{
    [Theory]
    [InlineData(true, "08006 08P01 25006 25P03 25P04 28P01 28000 3D000 40001 40P01 40003 53100 53300 55000 55P03")]
    [InlineData(true, "57014 57P01 57P03 57P04 57P05 58030 72000 F0001")]
    [InlineData(false, "0A000 21000 22003 23502 23505 25001 25P02 26000 2BP01 3F000 40002 42501 42P01 54000 55P02 P0001 XX001")]
    public void An_error_is_an_outage_if_the_state_of_the_server_causes_it(bool isOutage, string codes) =>
        Assert.All(codes.Split(' '), code =>
        {
            var fault = Assert.Throws<PostgresException>(() => server.Execute($"DO $$ BEGIN RAISE SQLSTATE '{code}'; END $$"));
            Assert.Equal(isOutage, Store.IsOutage(fault));
        });

    [Fact]
    public void Connections_that_stay_read_only_after_the_database_has_ceased_to_be_are_replaced()
    {
        var url = server.NewDatabase();
        var name = PostgresServer.NameIn(url);
        Store.OpenDatabase(DatabaseUrl.Parse(url)).Dispose();
        server.Execute($"ALTER DATABASE {name} SET default_transaction_read_only = on");
        using var store = Store.OpenDatabase(DatabaseUrl.Parse(url));
        server.Execute($"ALTER DATABASE {name} RESET default_transaction_read_only");

        Assert.False(store.IsWritable());
        Assert.True(store.IsWritable());
    }
}
