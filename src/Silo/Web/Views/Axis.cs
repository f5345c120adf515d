using PlateSweep.Studies;

namespace PlateSweep.Silo.Web.Views;

/// <summary>
/// The places along one side of a chart: each value has its own until there are too many, and then numbers share equal bins.
/// A bin's width is a power of two, so that bins merge exactly as the range grows and one pass over the rows is enough.
/// </summary>
internal sealed class Axis(int most)
{
    private readonly HashSet<double> _numbers = [];
    private readonly HashSet<string> _texts = [];
    private double _least = double.PositiveInfinity;
    private double _greatest = double.NegativeInfinity;

    /// <summary>Of a bin; 0 while there are none.</summary>
    public double Width { get; private set; }

    public int Count => _texts.Count + (Width == 0 ? _numbers.Count : (int)Bins);

    /// <summary>In order: numbers or the lower ends of bins, and then texts.</summary>
    public IEnumerable<Cell> Places =>
        (Width == 0 ? _numbers.Order() : Enumerable.Range(0, (int)Bins).Select(bin => Snap(_least) + bin * Width))
        .Select(Cell.Of).Concat(_texts.Order(StringComparer.Ordinal).Select(Cell.Of));

    private double Bins => Math.Floor(_greatest / Width) - Math.Floor(_least / Width) + 1;

    /// <returns>Whether the cell has a place.</returns>
    public bool Admit(Cell cell)
    {
        if (cell.Text is { } text)
        {
            return _texts.Contains(text) || (_texts.Count < most && _texts.Add(text));
        }

        if (cell.Number is not { } number || !double.IsFinite(number))
        {
            return false;
        }

        (_least, _greatest) = (Math.Min(_least, number), Math.Max(_greatest, number));
        if (Width == 0 ? _numbers.Add(number) && _numbers.Count > most : Bins > most)
        {
            Limit(most);
        }

        return true;
    }

    /// <summary>Widens the bins until there are no more than so many, and at least 2.</summary>
    public void Limit(int bins)
    {
        if (Width == 0 && _numbers.Count <= bins)
        {
            return;
        }

        Width = Math.Max(Width, Math.ScaleB(1, Math.ILogB(_greatest / bins - _least / bins)));
        while (Bins > Math.Max(2, bins))
        {
            Width *= 2;
        }
    }

    public Cell PlaceOf(Cell cell) => Width > 0 && cell.Number is { } number ? Cell.Of(Snap(number)) : cell;

    private double Snap(double number) => Math.Floor(number / Width) * Width;
}
