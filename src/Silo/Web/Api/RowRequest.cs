using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;

namespace PlateSweep.Silo.Web.Api;

/// <summary>The parameters that pick rows and columns.</summary>
internal sealed record RowRequest(
    [FromQuery(Name = "where")] string? Where,
    [FromQuery(Name = "sort")] string? Sort,
    [FromQuery(Name = "descending")] bool? Descending,
    [FromQuery(Name = "pareto")] string? Pareto,
    [FromQuery(Name = "columns")] string? Columns,
    [FromQuery(Name = "offset")] int? Offset,
    [FromQuery(Name = "limit")] int? Limit)
{
    public Selection For(Revision revision)
    {
        if (Offset < 0 || Limit < 0)
        {
            throw new BadHttpRequestException($"{(Offset < 0 ? "offset" : "limit")} takes a whole number from 0.");
        }

        var selection = Selection.Parse(revision.Columns, Where, Sort, Descending ?? false, Limit, Pareto, Columns);
        return selection with { Query = selection.Query with { Offset = Offset ?? 0 } };
    }
}
