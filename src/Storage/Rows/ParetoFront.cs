namespace PlateSweep.Storage.Rows;

/// <summary>
/// The points, of those offered so far, that no other equals in every score and beats in one. Larger scores are better. Memory
/// grows with the front alone. Scores that differ by round-off count as equal: see <see cref="AreEqual"/>.
/// </summary>
public sealed class ParetoFront
{
    private const double RoundOff = 1e-9;

    private static readonly Comparer<Member> ByScores =
        Comparer<Member>.Create((a, b) => a.Scores.AsSpan().SequenceCompareTo(b.Scores));

    // In lexical order, so that only later members can beat a score. With two scores the second falls all along the list,
    // and a neighbour that does not beat, or is not beaten, settles the matter for all beyond it.
    private readonly List<Member> _members = [];

    public IEnumerable<long> Points => _members.SelectMany(member => member.Points);

    /// <summary>Whether two results agree to 1e-9 of their size, as the masses of equally thick stacks do.</summary>
    public static bool AreEqual(double first, double second) =>
        first == second || Math.Abs(first - second) <= RoundOff * Math.Min(Math.Abs(first), Math.Abs(second));

    public void Offer(long point, double[] scores)
    {
        var newcomer = new Member(new double[scores.Length], []);
        for (var goal = 0; goal < scores.Length; goal++)
        {
            newcomer.Scores[goal] = Aligned(scores[goal], goal, isOrdered: goal == 0 || scores.Length == 2);
        }

        var place = _members.BinarySearch(newcomer, ByScores);
        if (place >= 0)
        {
            _members[place].Points.Add(point);
            return;
        }

        place = ~place;
        var isStaircase = scores.Length <= 2;
        var end = isStaircase ? Math.Min(place + 1, _members.Count) : _members.Count;
        for (var later = place; later < end; later++)
        {
            if (_members[later].IsAtLeast(newcomer))
            {
                return;
            }
        }

        newcomer.Points.Add(point);
        _members.Insert(place, newcomer);
        for (var earlier = place - 1; earlier >= 0; earlier--)
        {
            if (newcomer.IsAtLeast(_members[earlier]))
            {
                _members.RemoveAt(earlier);
            }
            else if (isStaircase)
            {
                return;
            }
        }
    }

    /// <summary>
    /// A member's score in place of one that equals it but for round-off, so that the rest can compare exactly.
    /// </summary>
    /// <param name="isOrdered">
    /// Whether the goal's scores rise along the list, as the first do, or fall, as the second of two do.
    /// </param>
    private double Aligned(double score, int goal, bool isOrdered)
    {
        var first = 0;
        var last = _members.Count - 1;
        while (isOrdered && last - first > 1)
        {
            var middle = (first + last) / 2;
            if ((_members[middle].Scores[goal] < score) == (goal == 0))
            {
                first = middle;
            }
            else
            {
                last = middle;
            }
        }

        for (var index = first; index <= last; index++)
        {
            if (AreEqual(_members[index].Scores[goal], score))
            {
                return _members[index].Scores[goal];
            }
        }

        return score;
    }

    private readonly record struct Member(double[] Scores, List<long> Points)
    {
        public bool IsAtLeast(Member other)
        {
            for (var goal = 0; goal < Scores.Length; goal++)
            {
                if (Scores[goal] < other.Scores[goal])
                {
                    return false;
                }
            }

            return true;
        }
    }
}
