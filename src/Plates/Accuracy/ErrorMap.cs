namespace PlateSweep.Plates.Accuracy;

/// <summary>
/// One result's error on the cells that can be divided, in tolerances, and the fewest divisions that would mend it.
/// </summary>
internal sealed class ErrorMap
{
    /// <summary>A step aims at this share of the tolerance, but at no less than the second share of the present error.</summary>
    private const double Aim = 0.55;

    private const double LargestGain = 1.0 / 30;

    /// <summary>
    /// The shares of a smooth cell's error that are left after raising the order by one, and after quartering it.
    /// </summary>
    private const double AfterOrder = 0.3;

    private const double AfterQuartering = 0.05;

    private const int MostLevelsPerStep = 4;

    /// <summary>The λ that is assumed where an error does not fall although no singularity is known there.</summary>
    private const double SuspectedExponent = 0.6;

    /// <summary>That is assumed only of cells that have this share of the error.</summary>
    private const double SuspectShare = 0.03;

    private readonly int _order;
    private readonly double _target;
    private readonly double[] _errors;
    private readonly double[] _rivals;
    private readonly int[] _coarse;
    private readonly CellProspect[] _prospects;

    /// <param name="error">What the evidence stands for, in tolerances.</param>
    /// <param name="isSlow">Whether the last step has done little for it.</param>
    public ErrorMap(ErrorEvidence evidence, double error, bool isSlow, AdaptedMesh mesh, int order, CellProspect[] prospects)
    {
        double scale = evidence.Total > 0 ? error / evidence.Total : 0;
        _order = order;
        _target = Math.Max(Aim, LargestGain * error);
        _errors = new double[prospects.Length];
        _rivals = new double[prospects.Length];
        _coarse = [.. evidence.CoarseCells.Select(mesh.OriginOf)];
        _prospects = isSlow ? WithSuspects(prospects, evidence, mesh) : prospects;
        foreach (var (cell, ofCell) in evidence.OfCells.Index())
        {
            _errors[mesh.OriginOf(cell)] += scale * ofCell;
        }

        foreach (var (cell, excess) in evidence.Rivals)
        {
            _rivals[mesh.OriginOf(cell)] = Math.Max(_rivals[mesh.OriginOf(cell)], scale * excess);
        }
    }

    /// <summary>The error that lies on cells which may not be divided, and the singularity that has the most of it.</summary>
    public (double Error, Singularity? Singularity) Indivisible()
    {
        var cells = Enumerable.Range(0, _errors.Length).Where(cell => _prospects[cell].Levels == 0).ToList();
        if (cells.Count == 0)
        {
            return default;
        }

        double error = Math.Max(cells.Sum(cell => _errors[cell]), cells.Max(cell => _rivals[cell]));
        return (error, _prospects[cells.MaxBy(cell => Math.Max(_errors[cell], _rivals[cell]))].Singularity);
    }

    public bool CanDivideAt(Singularity singularity) =>
        Array.Exists(_prospects, prospect => prospect.Singularity == singularity && prospect.Levels > 0);

    /// <summary>Marks the cells that must be divided if the order is to rise by so many.</summary>
    public void Mark(CellMarks marks, int orders)
    {
        foreach (int cell in _coarse)
        {
            marks.Add(cell, Math.Min(1, _prospects[cell].Levels), _prospects[cell].Vertex);
        }

        for (int cell = 0; cell < _rivals.Length; cell++)
        {
            double excess = _rivals[cell] * AfterOrders(cell, orders) / _target;
            int levels = excess > 1 ? (int)Math.Ceiling(-Math.Log(excess, AfterLevel(cell))) : 0;
            marks.Add(cell, Math.Min(levels, MostLevels(cell)), _prospects[cell].Vertex);
        }

        MarkLargest(marks, [.. _errors.Select((error, cell) => error * AfterOrders(cell, orders))]);
    }

    /// <summary>
    /// An error that hardly falls sits on some point, such as a jump of curvature or of the fibre angle. In each cell that is
    /// taken to be the vertex with the most error around it.
    /// </summary>
    private static CellProspect[] WithSuspects(CellProspect[] prospects, ErrorEvidence evidence, AdaptedMesh adapted)
    {
        var mesh = adapted.Mesh;
        double[] errors = [.. evidence.OfCells];
        double[] aroundVertices = new double[mesh.Vertices.Count];
        foreach (var (cell, excess) in evidence.Rivals)
        {
            errors[cell] = Math.Max(errors[cell], excess);
        }

        foreach (var (cell, error) in errors.Index())
        {
            foreach (int vertex in mesh.VerticesOf(cell))
            {
                aroundVertices[vertex] += error;
            }
        }

        CellProspect[] suspected = [.. prospects];
        double least = SuspectShare * errors.Sum();
        var suspects = Enumerable.Range(0, errors.Length)
            .GroupBy(adapted.OriginOf)
            .Where(pieces => prospects[pieces.Key].Exponent == 1 && pieces.Sum(cell => errors[cell]) > least);
        foreach (var pieces in suspects)
        {
            int worstPiece = pieces.MaxBy(cell => errors[cell]);
            var worst = mesh.Vertices[mesh.VerticesOf(worstPiece).MaxBy(vertex => aroundVertices[vertex])];
            int nearest = adapted.Unlayered.VerticesOf(pieces.Key).MinBy(vertex => mesh.Vertices[vertex].DistanceTo(worst));
            suspected[pieces.Key] = prospects[pieces.Key] with { Vertex = nearest, Exponent = SuspectedExponent };
        }

        return suspected;
    }

    /// <summary>Takes the cell with the largest error, again and again, until the sum is down to the target.</summary>
    private void MarkLargest(CellMarks marks, double[] errors)
    {
        var waiting = new PriorityQueue<(int Cell, int Level), double>();
        double sum = 0;
        foreach (int cell in Enumerable.Range(0, errors.Length).Where(cell => _prospects[cell].Levels > 0))
        {
            waiting.Enqueue((cell, 1), -errors[cell]);
            sum += errors[cell];
        }

        // Mirror images differ only by round-off, and are taken together.
        double least = double.PositiveInfinity;
        while (waiting.TryDequeue(out var next, out _) && (sum > _target || errors[next.Cell] > 0.999 * least))
        {
            var (cell, level) = next;
            least = sum > _target ? errors[cell] : least;
            sum -= errors[cell];
            errors[cell] *= AfterLevel(cell);
            marks.Add(cell, level, _prospects[cell].Vertex);

            // What this step cannot take off a cell is not to be made up for in others.
            if (level < MostLevels(cell))
            {
                waiting.Enqueue((cell, level + 1), -errors[cell]);
                sum += errors[cell];
            }
        }
    }

    /// <summary>Only toward a singularity is a cell halved more than once.</summary>
    private int MostLevels(int cell) => Math.Min(_prospects[cell].Levels, _prospects[cell].Exponent < 1 ? MostLevelsPerStep : 1);

    /// <summary>At a singularity the error falls as the cell's size to the power 2λ.</summary>
    private double AfterLevel(int cell) =>
        _prospects[cell].Exponent is < 1 and var exponent ? Math.Pow(4, -exponent) : AfterQuartering;

    /// <summary>At a singularity the error falls only as the order to the power −4λ.</summary>
    private double AfterOrders(int cell, int orders) => Math.Max(
        Math.Pow(AfterOrder, orders),
        _prospects[cell].Exponent is < 1 and var exponent ? Math.Pow((double)_order / (_order + orders), 4 * exponent) : 0);
}
