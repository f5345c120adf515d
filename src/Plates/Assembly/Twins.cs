using PlateSweep.Geometry;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Assembly;

/// <summary>
/// A part's cells in families that share one stiffness. Twins have the same laminate and no attachments, and each is a
/// translation of the others across the direction in which that laminate varies. On a grid that is a whole row of a linearly
/// steered plate, and nearly all of one with straight fibres.
/// </summary>
internal sealed class Twins(CellState[] cells)
{
    /// <summary>Cells are level if they differ along the axis by less than this share of their width.</summary>
    private const double Level = 1e-12;

    /// <summary>The families of the last model with one laminate and no attachments. They depend on its axis alone.</summary>
    private (Point? Axis, int[][] Families)? _ofPlainPlate;

    /// <summary>The cells must have their attachments already.</summary>
    public int[][] Families(PlateModel model)
    {
        if (model.CellLaminates is not null || model.Attachments.Count > 0)
        {
            return Gather(model);
        }

        var axis = model.Laminate.Law.Axis;
        if (_ofPlainPlate is { } known && known.Axis == axis)
        {
            return known.Families;
        }

        int[][] families = Gather(model);
        _ofPlainPlate = (axis, families);
        return families;
    }

    private int[][] Gather(PlateModel model)
    {
        var families = new List<List<int>>();
        var candidates = new List<(int Cell, SectionLaw Law, double Station)>();
        for (int cell = 0; cell < cells.Length; cell++)
        {
            var placed = cells[cell].Element.Cell;
            var law = model.LaminateOf(placed.Index).Law;
            if (!cells[cell].HasAttachments && law.Axis is { } axis)
            {
                candidates.Add((cell, law, placed.Shift.Dot(axis)));
            }
            else
            {
                families.Add([cell]);
            }
        }

        foreach (var alike in candidates.GroupBy(each => (cells[each.Cell].Element.Space, each.Law)))
        {
            double familyStation = double.NegativeInfinity;
            foreach (var (cell, _, station) in alike.OrderBy(each => each.Station))
            {
                if (station - familyStation > Level * alike.Key.Space.Width)
                {
                    families.Add([]);
                    familyStation = station;
                }

                families[^1].Add(cell);
            }
        }

        return [.. families.Select(members => members.ToArray())];
    }
}
