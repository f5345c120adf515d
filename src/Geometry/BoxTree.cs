namespace PlateSweep.Geometry;

/// <summary>
/// Finds, among fixed boxes, those that overlap a given one. Immutable, and as quick on graded meshes as on even ones.
/// </summary>
internal sealed class BoxTree
{
    private const int LeafSize = 8;
    private readonly Box[] _boxes;
    private readonly int[] _order;
    private readonly List<Node> _nodes = [];

    public BoxTree(IEnumerable<Box> boxes)
    {
        _boxes = [.. boxes];
        _order = [.. Enumerable.Range(0, _boxes.Length)];
        if (_boxes.Length > 0)
        {
            Build(0, _boxes.Length);
        }
    }

    public List<int> Overlapping(Box box)
    {
        var found = new List<int>();
        var at = 0;
        while (at < _nodes.Count)
        {
            var node = _nodes[at];
            if (!node.Bounds.Overlaps(box))
            {
                at = node.Skip;
                continue;
            }

            at++;
            foreach (var item in _order.AsSpan(node.First, node.Count))
            {
                if (_boxes[item].Overlaps(box))
                {
                    found.Add(item);
                }
            }
        }

        found.Sort();
        return found;
    }

    public List<int> Near(Point point, double distance) => Overlapping(Box.Around(point).Grown(distance));

    private Box Build(int first, int count)
    {
        var index = _nodes.Count;
        _nodes.Add(default);
        var items = _order.AsSpan(first, count);
        var isLeaf = count <= LeafSize;
        var bounds = _boxes[items[0]];
        if (isLeaf)
        {
            foreach (var item in items)
            {
                bounds = bounds.Union(_boxes[item]);
            }
        }
        else
        {
            var lower = Divide(items);
            bounds = Build(first, lower).Union(Build(first + lower, count - lower));
        }

        _nodes[index] = new Node(bounds, first, isLeaf ? count : 0, _nodes.Count);
        return bounds;
    }

    /// <summary>
    /// Brings to the front the boxes whose centres lie in the lower half of their longer spread, and counts them.
    /// </summary>
    private int Divide(Span<int> items)
    {
        var spread = Box.Around(_boxes[items[0]].Center);
        foreach (var item in items)
        {
            spread = spread.Union(Box.Around(_boxes[item].Center));
        }

        var axis = spread.Width > spread.Height ? new Point(1, 0) : new Point(0, 1);
        var middle = spread.Center.Dot(axis);
        var lower = 0;
        for (var i = 0; i < items.Length; i++)
        {
            if (_boxes[items[i]].Center.Dot(axis) < middle)
            {
                (items[i], items[lower]) = (items[lower], items[i]);
                lower++;
            }
        }

        return lower > 0 && lower < items.Length ? lower : items.Length / 2;
    }

    /// <summary>
    /// Nodes are stored depth first; Skip is the first node after this one's descendants. Only leaves hold items.
    /// </summary>
    private readonly record struct Node(Box Bounds, int First, int Count, int Skip);
}
