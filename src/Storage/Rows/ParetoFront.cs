namespace PlateSweep.Storage.Rows;

/// <summary>
/// The points, of those offered so far, that no other equals in every score and beats in one. Larger scores are better. Memory
/// grows with the front alone.
/// </summary>
public sealed class ParetoFront
{
    private static readonly Comparer<Member> ByScores =
        Comparer<Member>.Create((a, b) => a.Scores.AsSpan().SequenceCompareTo(b.Scores));

    // In lexical order, so that only later members can beat a score. With two scores the second falls all along the list,
    // and a neighbour that does not beat, or is not beaten, settles the matter for all beyond it.
    private readonly List<Member> _members = [];

    public IEnumerable<long> Points => _members.SelectMany(member => member.Points);

    public void Offer(long point, double[] scores)
    {
        var newcomer = new Member(scores, []);
        var place = _members.BinarySearch(newcomer, ByScores);
        if (place >= 0)
        {
            _members[place].Points.Add(point);
            return;
        }

        place = ~place;
        var isStaircase = scores.Length <= 2;
        for (var later = place; later < _members.Count && (later == place || !isStaircase); later++)
        {
            if (_members[later].Covers(newcomer))
            {
                return;
            }
        }

        newcomer.Points.Add(point);
        _members.Insert(place, newcomer);
        for (var earlier = place - 1; earlier >= 0; earlier--)
        {
            if (newcomer.Covers(_members[earlier]))
            {
                _members.RemoveAt(earlier);
            }
            else if (isStaircase)
            {
                return;
            }
        }
    }

    private readonly record struct Member(double[] Scores, List<long> Points)
    {
        public bool Covers(Member other)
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
