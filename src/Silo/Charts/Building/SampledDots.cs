using PlateSweep.Silo.Charts.Reduction;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Charts.Building;

/// <summary>The rows that get a dot: a sample, and if the limits allow, enough others to put a dot near every row.</summary>
internal sealed class SampledDots
{
    /// <summary>The indices of the two axes' columns in a row.</summary>
    public const int X = 0;
    public const int Y = 1;

    /// <summary>Bins may be half as many as their limit, and must be no coarser than the squares that thin the dots.</summary>
    private const int MostBins = 2 * Thinning.GridSquares;

    private readonly ChartRows _rows;
    private readonly RowSample _sample;
    private readonly BestRows? _onePerBin;
    private readonly bool[] _spansDecades;

    public SampledDots(ChartRows rows, ChartLimits limits, Goal goal)
    {
        _rows = rows;
        _sample = new RowSample(rows, ChartLimits.Dots);
        _onePerBin = limits.CoversAllDots ? new BestRows(BinsOf(X), BinsOf(Y), goal) : null;
        _spansDecades = [.. rows.Columns.Select(column => column.Definition.SpansDecades)];
    }

    /// <summary>The number of rows that were added.</summary>
    public long Total => _sample.Total;

    public void Add(ResultRow row)
    {
        _sample.Add(row);
        _onePerBin?.Add(PlaceOf(row, X), PlaceOf(row, Y), row);
    }

    public IEnumerable<ResultRow> Rows() =>
        _sample.ToList().UnionBy(_onePerBin?.All().Select(best => best.Row) ?? [], row => row.Point);

    /// <summary>Texts cannot share a bin, so each has its own.</summary>
    private Bins BinsOf(int column) => new(_rows.Columns[column].Kind == ColumnKind.Text ? int.MaxValue : MostBins);

    /// <summary>Where an axis may turn out logarithmic, the bins must be so too.</summary>
    private Cell PlaceOf(ResultRow row, int column)
    {
        var place = _rows.PlaceOf(row, column);
        return _spansDecades[column] && place.Number is { } number ? Cell.Of(Math.Log2(number)) : place;
    }
}
