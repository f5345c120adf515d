namespace PlateSweep.Numerics.Sparse;

/// <summary>
/// Gives each node its position in the order of elimination, and turns an assembly tree into fronts. The pivots of a front
/// stand in the order in which its descendants first reach them, so that an update falls into few, long runs.
/// </summary>
internal sealed class Numbering
{
    private readonly Supervariables _variables;
    private readonly List<(Supernode Supernode, int Depth)> _order;

    public Numbering(Supervariables variables, Supernode root)
    {
        _variables = variables;
        _order = root.Postorder();

        // Kept nodes stay where they are: last, and in the caller's order.
        PositionOf = [.. Enumerable.Range(0, variables.Weights.Sum())];
        int[] firstReached = FirstReached();
        int position = 0;
        foreach (var (supernode, _) in _order.SkipLast(1))
        {
            foreach (int variable in supernode.Pivots.OrderBy(variable => firstReached[variable]))
            {
                foreach (int node in variables.Nodes[variable])
                {
                    PositionOf[node] = position;
                    position++;
                }
            }
        }
    }

    public int[] PositionOf { get; }

    public Front[] Fronts()
    {
        var fronts = new Front[_order.Count];
        var awaitingParent = new Stack<int>();
        for (int index = 0; index < fronts.Length; index++)
        {
            var (supernode, depth) = _order[index];
            int[] children = new int[supernode.Children.Count];
            fronts[index] = new Front(Positions(supernode), supernode.PivotWeight, children, depth);
            for (int child = children.Length - 1; child >= 0; child--)
            {
                children[child] = awaitingParent.Pop();
                fronts[children[child]].AttachTo(fronts[index]);
            }

            awaitingParent.Push(index);
        }

        return fronts;
    }

    private int[] FirstReached()
    {
        int[] firstReached = new int[_variables.Count];
        for (int index = _order.Count - 1; index >= 0; index--)
        {
            foreach (int variable in _order[index].Supernode.Boundary)
            {
                firstReached[variable] = index;
            }
        }

        return firstReached;
    }

    private int[] Positions(Supernode supernode)
    {
        int[] positions = new int[supernode.PivotWeight + supernode.BoundaryWeight];
        int row = 0;
        foreach (int variable in supernode.Pivots.Concat(supernode.Boundary))
        {
            foreach (int node in _variables.Nodes[variable])
            {
                positions[row] = PositionOf[node];
                row++;
            }
        }

        Array.Sort(positions);
        return positions;
    }
}
