using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Geometry;

namespace PlateSweep.Benchmarks.Accuracy.Exact;

/// <summary>Navier's double sine series for the rectangle from the origin to (a, b), on hard simple supports.</summary>
internal sealed class NavierPlate
{
    private readonly Point _corner;
    private readonly Pressure[] _loads;
    private readonly double[] _alphas;
    private readonly double[] _betas;
    private readonly double[,] _w;
    private readonly double[,] _mxx;
    private readonly double[,] _myy;

    /// <param name="resolution">The last wave number times the finest detail. Moments converge as its power −2.5.</param>
    public NavierPlate(Rigidities plate, double a, double b, Pressure[] loads, double resolution = 45)
    {
        var detail = Math.Min(loads.Min(load => load.Detail), Math.Min(a, b) / 20);
        double[] WaveNumbers(double side) =>
            [.. Enumerable.Range(1, (int)(resolution / detail * side / Math.PI)).Select(count => count * Math.PI / side)];
        _corner = new Point(a, b);
        _loads = loads;
        _alphas = WaveNumbers(a);
        _betas = WaveNumbers(b);
        _w = new double[_alphas.Length, _betas.Length];
        _mxx = new double[_alphas.Length, _betas.Length];
        _myy = new double[_alphas.Length, _betas.Length];
        foreach (var (m, alpha) in _alphas.Index())
        {
            foreach (var (n, beta) in _betas.Index())
            {
                var force = loads.Sum(load => load.Transform(alpha, beta));
                var wave = NavierWave.Of(plate, alpha, beta);
                var deflection = 4 * force / (a * b * wave.Stiffness);
                _w[m, n] = deflection;
                _mxx[m, n] = deflection * wave.Mxx;
                _myy[m, n] = deflection * wave.Myy;
                StrainEnergy += force * deflection / 2;
            }
        }
    }

    public double StrainEnergy { get; }

    /// <summary>A summit is flat, so the leading terms place it well enough.</summary>
    public double MaxDeflection()
    {
        Point Place(Point share) => new(share.X * _corner.X, share.Y * _corner.Y);
        Point[] foci = [.. _loads.Select(load => new Point(load.Focus.X / _corner.X, load.Focus.Y / _corner.Y))];
        var summit = Peak.Find(share => Math.Abs(Sum(_w, Place(share), shortening: 5)), columns: 8, rows: 8, foci);
        return Math.Abs(Sum(_w, Place(summit)));
    }

    /// <summary>Mxy is left out: it is small beside a local load, where the series would give it three digits only.</summary>
    public Readout[] At(Point point) =>
    [
        new("w", point, Sum(_w, point)),
        new("Mxx", point, Sum(_mxx, point)),
        new("Myy", point, Sum(_myy, point)),
    ];

    private double Sum(double[,] amplitudes, Point point, int shortening = 1)
    {
        var across = Array.ConvertAll(_betas[..(_betas.Length / shortening)], beta => Math.Sin(beta * point.Y));
        var sum = 0.0;
        for (var m = 0; m < _alphas.Length / shortening; m++)
        {
            var along = Math.Sin(_alphas[m] * point.X);
            for (var n = 0; n < across.Length; n++)
            {
                sum += amplitudes[m, n] * along * across[n];
            }
        }

        return sum;
    }
}
