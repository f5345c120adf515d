namespace PlateSweep.Numerics.Sparse;

/// <summary>Variables that are eliminated together, as a node of the assembly tree. Weights count mesh nodes.</summary>
internal sealed class Supernode(List<int> pivots, int pivotWeight, int[] boundary, int boundaryWeight, List<Supernode> children)
{
    // Rough costs in nanoseconds at three unknowns a node, for one factorisation and twenty solves. Only their ratios matter.
    private const double EntryCost = 45;
    private const double ProductCost = 0.7;
    private const double UpdateEntryCost = 2.5;
    private const double RowCost = 250;
    private const double FrontCost = 3000;

    public List<int> Pivots { get; } = pivots;

    public int PivotWeight { get; private set; } = pivotWeight;

    /// <summary>The later variables that the pivots are coupled to.</summary>
    public int[] Boundary { get; } = boundary;

    public int BoundaryWeight { get; } = boundaryWeight;

    public List<Supernode> Children { get; private set; } = children;

    /// <summary>Relaxed amalgamation: merges each child whose own front would cost more than the zeros that it adds.</summary>
    public void Amalgamate()
    {
        List<Supernode> remaining = [];
        foreach (var child in Children.OrderByDescending(child => child.BoundaryWeight))
        {
            if (IsWorthMerging(child))
            {
                Pivots.AddRange(child.Pivots);
                PivotWeight += child.PivotWeight;
                remaining.AddRange(child.Children);
            }
            else
            {
                remaining.Add(child);
            }
        }

        Children = remaining;
    }

    /// <summary>This subtree with children before their parents, and the depth of each.</summary>
    public List<(Supernode Supernode, int Depth)> Postorder()
    {
        List<(Supernode, int)> order = [];
        var pending = new Stack<(Supernode Supernode, int Depth)>([(this, 0)]);
        while (pending.TryPop(out var next))
        {
            order.Add(next);
            foreach (var child in next.Supernode.Children)
            {
                pending.Push((child, next.Depth + 1));
            }
        }

        order.Reverse();
        return order;
    }

    private bool IsWorthMerging(Supernode child)
    {
        double rows = PivotWeight + BoundaryWeight;
        double childRows = child.BoundaryWeight;
        double zeros = child.PivotWeight * (rows - childRows);
        return zeros * (EntryCost + ProductCost * (rows + childRows + child.PivotWeight))
            <= FrontCost + childRows * (RowCost + UpdateEntryCost * childRows);
    }
}
