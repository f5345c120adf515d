namespace PlateSweep.Storage.Schema;

/// <summary>
/// Orleans' ADO.NET providers load their SQL from the table OrleansQuery. The keys, the parameters and the names of the result
/// columns are theirs.
/// </summary>
/// <remarks>No query begins a transaction, so one that times out leaves none open on a pooled connection.</remarks>
internal static class ProviderQueries
{
    public static string Insert(params (string Key, string Sql)[] queries) =>
        "INSERT INTO OrleansQuery (QueryKey, QueryText) VALUES "
        + string.Join(", ", queries.Select(query => $"({Literal(query.Key)}, {Literal(query.Sql)})"))
        + ";";

    private static string Literal(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
}
