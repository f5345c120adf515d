using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace PlateSweep.Benchmarks.Accuracy.Cases;

/// <summary>The random choices of one case, and the words that describe them. Numbers are as short as a user's.</summary>
internal sealed class Draw(string family, int seed)
{
    // Neighbouring seeds give related sequences, and their digests do not.
    private readonly Random _random = new(BitConverter.ToInt32(SHA256.HashData(Encoding.UTF8.GetBytes($"{family} {seed}"))));
    private readonly List<string> _words = [];

    public string Description => string.Join(' ', _words);

    public static double Rounded(double value) => double.Parse($"{value:G4}", CultureInfo.InvariantCulture);

    public double Between(double low, double high) => Rounded(low + (high - low) * _random.NextDouble());

    public double LogBetween(double low, double high) => Rounded(low * Math.Pow(high / low, _random.NextDouble()));

    public int Below(int count) => _random.Next(count);

    public T OneOf<T>(params IReadOnlyList<T> choices) => choices[Below(choices.Count)];

    /// <summary>One of the choices, whose word joins the description.</summary>
    public T Choose<T>(params (string Word, Func<T> Make)[] choices)
    {
        var (word, make) = OneOf(choices);
        Note(word);
        return make();
    }

    public void Note(string word) => _words.Add(word);

    /// <summary>The thickness of a plate with this span, from stocky to a foil.</summary>
    public double Thickness(double span)
    {
        var slenderness = LogBetween(10, 10_000);
        Note($"a/h={slenderness:F0}");
        return Rounded(span / slenderness);
    }
}
