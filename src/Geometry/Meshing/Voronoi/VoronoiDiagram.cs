using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshing.Voronoi;

/// <summary>Finds each Voronoi cell by clipping a box with the bisectors between its site and those nearby.</summary>
internal static class VoronoiDiagram
{
    /// <summary>For each site in a box, the counter-clockwise polygon of the box's points that have no nearer site.</summary>
    /// <param name="spacing">The usual distance between sites. It sets only how far the first search for neighbours goes.</param>
    /// <param name="tolerance">A corner this near to a bisector is left uncut.</param>
    public static List<List<Point>> Cells(List<Point> sites, Box box, double spacing, double tolerance)
    {
        var index = new BoxTree(sites.Select(Box.Around));
        List<Point> whole = [box.Min, new(box.Max.X, box.Min.Y), box.Max, new(box.Min.X, box.Max.Y)];
        return sites.ConvertAll(CellOf);

        List<Point> CellOf(Point site)
        {
            var cell = whole;
            for (var reach = 2 * spacing; ; reach *= 2)
            {
                foreach (var number in index.Near(site, reach))
                {
                    // The site itself, at no distance, cuts nothing away.
                    var away = sites[number] - site;
                    cell = Polylines.LeftOf(cell, site + away / 2, away.Perpendicular, tolerance * away.Length);
                }

                // A site more than twice as far as every corner cannot cut the cell.
                if (!cell.Exists(corner => 2 * corner.DistanceTo(site) > reach))
                {
                    return cell;
                }
            }
        }
    }
}
