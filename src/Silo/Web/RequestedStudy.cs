using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;

namespace PlateSweep.Silo.Web;

/// <summary>The study that a request names, and its revision if not the latest.</summary>
internal sealed record RequestedStudy([FromRoute(Name = "name")] string Name, [FromQuery(Name = "revision")] int? Revision)
{
    public static bool IsNamedBy(HttpRequest request) => request.RouteValues.ContainsKey("name");

    public Revision Find(Store store) => FindAll(store)[^1];

    /// <summary>The revision that was named, or else all, oldest first.</summary>
    public IReadOnlyList<Revision> FindAll(Store store)
    {
        // Routing decodes every escape but that of a slash.
        var all = store.Revisions.Of(Name) is [_, ..] exact
            ? exact
            : store.Revisions.Of(Name.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase));
        if (all is not [.., var latest])
        {
            throw Problems.NotFound($"There is no study '{Name}'. GET /api/studies lists them.");
        }

        if (Revision is null)
        {
            return all;
        }

        var named = all.FirstOrDefault(each => each.Number == Revision)
            ?? throw Problems.NotFound($"revision: '{Name}' has no revision {Revision}. Its latest is {latest.Number}.");
        return [named];
    }
}
