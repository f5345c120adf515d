using PlateSweep.Studies;

namespace PlateSweep.Silo.Charts.Reduction;

/// <summary>
/// The places along one side of a chart: each value has its own until there are too many, and then numbers share equal bins.
/// A bin's width is a power of two, so that bins merge exactly as the range grows and one pass over the rows is enough.
/// </summary>
internal sealed class Bins(int most)
{
    private readonly HashSet<double> _numbers = [];
    private readonly OrderedDictionary<string, Cell> _texts = [];
    private double _least = double.PositiveInfinity;
    private double _greatest = double.NegativeInfinity;

    /// <summary>The width of a bin, which is 0 while each value has its own place.</summary>
    public double Width { get; private set; }

    public int Count => _texts.Count + (int)NumberPlaces;

    /// <summary>The numbers or the lower ends of the bins, rising, and then the texts in the order in which they came.</summary>
    public IEnumerable<Cell> Places => Numbers.Select(Cell.Of).Concat(_texts.Values);

    private IEnumerable<double> Numbers =>
        Width == 0 ? _numbers.Order() : Enumerable.Range(0, (int)BinCount).Select(bin => Snap(_least) + bin * Width);

    private double NumberPlaces => Width == 0 ? _numbers.Count : BinCount;

    private double BinCount => Math.Floor(_greatest / Width) - Math.Floor(_least / Width) + 1;

    /// <returns>Whether the cell has a place.</returns>
    public bool Admit(Cell cell)
    {
        if (cell.Text is { } text)
        {
            if (_texts.Count < most)
            {
                _texts.TryAdd(text, cell);
            }

            return _texts.ContainsKey(text);
        }

        if (cell.Number is not { } number || !double.IsFinite(number))
        {
            return false;
        }

        if (Width > 0 && number >= _least && number <= _greatest)
        {
            return true;
        }

        _least = Math.Min(_least, number);
        _greatest = Math.Max(_greatest, number);
        if (Width == 0)
        {
            _numbers.Add(number);
        }

        if (NumberPlaces > most)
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
        while (BinCount > Math.Max(2, bins))
        {
            Width *= 2;
        }
    }

    /// <summary>
    /// Joins the places into about so many bins, which comes closer to that number than <see cref="Limit"/> does. The width is
    /// then no power of two, so this is for the time after the last row.
    /// </summary>
    public void Merge(int bins)
    {
        if (NumberPlaces <= bins)
        {
            return;
        }

        // The borders stay exact if the width is a small multiple of a power of two, and well above the numbers' round-off.
        var wanted = _greatest / bins - _least / bins;
        var power = Math.Max(Math.ILogB(wanted) - 3L, Math.ILogB(Math.Max(-_least, _greatest)) - 40L);
        var unit = Math.Max(Width, Math.ScaleB(1, (int)power));
        Width = Math.Max(1, Math.Ceiling(wanted / unit)) * unit;
    }

    public Cell PlaceOf(Cell cell) => Width > 0 && cell.Number is { } number ? Cell.Of(Snap(number)) : cell;

    private double Snap(double number) => Math.Floor(number / Width) * Width;
}
