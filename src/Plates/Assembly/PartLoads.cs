using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Contributions;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Assembly;

/// <summary>Turns one load case of a model into forces on the unknowns of a part's cells.</summary>
internal sealed class PartLoads(PartTopology topology, CellState[] cells, PlateModel model, LoadCombination loadCase)
{
    /// <summary>Gauss points along an edge beyond the order, because a load may be any function.</summary>
    private const int SparePoints = 6;

    private readonly RigidMotions _rigid = RigidMotions.Of(model.Mesh.Bounds);
    private readonly double[] _work = new double[RigidMotions.Count];
    private double _inPlane;
    private double _outOfPlane;
    private int _derivedLoads;

    /// <summary>The force per length at a point of an edge with this unit tangent.</summary>
    private delegate PairForce Traction(Point point, Point tangent);

    /// <summary>Builds the loads, and clears the solution.</summary>
    /// <param name="overlaps">The part's <see cref="LoadSummary.Overlaps"/>.</param>
    public LoadSummary Build(Matrix overlaps)
    {
        foreach (var cell in cells)
        {
            StateOf(cell).Reset(loadCase);
        }

        foreach (var load in model.Loads)
        {
            double factor = loadCase.FactorOf(load.Pattern);
            if (factor != 0)
            {
                Add(load, factor);
            }
        }

        int heatedCells = 0;
        foreach (var cell in cells)
        {
            if (cell.AddThermalLoad(loadCase.Number))
            {
                heatedCells++;
            }
        }

        return new LoadSummary(_work, _inPlane, _outOfPlane, heatedCells, _derivedLoads, overlaps);
    }

    private static PairForce TractionOf(Force force, Point point, Point tangent)
    {
        var (first, direction) = ComponentDirection.Of(force.Component, tangent);
        return new PairForce(first, force.Intensity.Finite(point, "load") * direction);
    }

    /// <summary>N·n, with the outward normal n = (ty, −tx).</summary>
    private static PairForce TractionOf(EdgeResultants resultants, Point point, Point tangent)
    {
        double xx = resultants.Nxx.Finite(point, "load");
        double yy = resultants.Nyy.Finite(point, "load");
        double xy = resultants.Nxy.Finite(point, "load");
        return new PairForce(Field.U, new Point(xx * tangent.Y - xy * tangent.X, xy * tangent.Y - yy * tangent.X));
    }

    private CaseState StateOf(CellState cell) => cell.Case(loadCase.Number);

    private void Add(Load load, double factor)
    {
        switch (load)
        {
            case AreaLoad area:
                Array.ForEach(cells, cell => AddOverArea(cell, area, factor));
                break;
            case DerivedLoad derived:
                Array.ForEach(cells, cell => AddDerived(cell, derived, factor));
                _derivedLoads++;
                break;
            case TemperatureRise rise:
                Array.ForEach(cells, cell => rise.AddTo(StateOf(cell).Temperatures, cell.Element.Cell.Samples, factor));
                break;
            case Force { Place: AtPoint point } force:
                AddAtPoint(point, force, factor);
                break;
            case Force { Place: OnEdges edges } force:
                AddAlong(edges, (point, tangent) => TractionOf(force, point, tangent), factor);
                break;
            case EdgeResultants resultants:
                AddAlong(resultants.Edges, (point, tangent) => TractionOf(resultants, point, tangent), factor);
                break;
            default:
                throw new NotSupportedException($"No forces are known for a load of the kind {load.GetType().Name}.");
        }
    }

    private void AddDerived(CellState cell, DerivedLoad load, double factor) =>
        new ExactComparison(cell.Element, load.Solution).AddLoad(factor, StateOf(cell).Load);

    private void AddOverArea(CellState cell, AreaLoad load, double factor)
    {
        var element = cell.Element;
        var samples = element.Cell.Samples;
        var rule = element.Space.Rule;
        using var forces = new RentedMatrix(samples.Length, 1);
        for (int point = 0; point < samples.Length; point++)
        {
            double force = factor * rule.Weights[point] * load.Intensity.Finite(samples[point], "load");
            forces.Matrix[point, 0] = force;
            AddToSums(load.Field, rule.Points[point] + element.Cell.Shift, force);
        }

        using var moments = new RentedMatrix(element.Values.Size, FieldSets.FieldCount);
        moments.Matrix.Clear();
        var basis = element.Space.BasisByPoint.RowRange(0, moments.Matrix.Rows);
        Products.Multiply(basis, forces.Matrix, moments.Matrix.ColumnRange((int)load.Field, 1));
        element.Values.AddLoad(moments.Matrix, StateOf(cell).Load);
    }

    private void AddAtPoint(AtPoint point, Force force, double factor)
    {
        int vertex = point.VertexOf(model.Mesh);
        var (first, direction) = point.DirectionOf(force.Component, model.Mesh);
        if (topology.LocalCell(topology.Partition.OwnerOf(vertex)) is { } cell && topology.LocalNode(vertex) is { } node)
        {
            double size = factor * force.Intensity.Finite(point.Point, "load");
            AddAtNode(cells[cell], Array.IndexOf(topology.CellNodes[cell], node), new PairForce(first, size * direction));
        }
    }

    private void AddAlong(OnEdges edges, Traction traction, double factor)
    {
        foreach (int edge in edges.EdgesOf(model.Mesh))
        {
            if (topology.SideOn(edge) is var (cell, side))
            {
                AddAlongSide(cells[cell], side, traction, factor);
            }
        }
    }

    /// <summary>Each node of the side takes ∫ traction × its shape function ds.</summary>
    private void AddAlongSide(CellState cell, int side, Traction traction, double factor)
    {
        var placed = cell.Element.Cell;
        int order = placed.Space.Order;
        var shapes = SideShapes.Of(order, order + SparePoints);
        Span<Point> nodal = stackalloc Point[order + 1];
        Field first = default;
        for (int point = 0; point < shapes.Rule.Count; point++)
        {
            double parameter = shapes.Rule.Points[point];
            var velocity = placed.Space.Boundary.Sides[side].Derivative(parameter);
            var perLength = traction(placed.Outline[side].At(parameter), velocity.Unit);
            double length = shapes.Rule.Weights[point] * velocity.Length;
            first = perLength.First;
            for (int place = 0; place <= order; place++)
            {
                nodal[place] += length * shapes.Values[point, place] * perLength.Force;
            }
        }

        for (int place = 0; place <= order; place++)
        {
            AddAtNode(cell, placed.Space.Boundary.Node(side, place), new PairForce(first, factor * nodal[place]));
        }
    }

    private void AddAtNode(CellState cell, int node, PairForce pair)
    {
        AddAtNode(cell, node, pair.First, pair.Force.X);
        if (pair.First != Field.W)
        {
            AddAtNode(cell, node, pair.First + 1, pair.Force.Y);
        }
    }

    private void AddAtNode(CellState cell, int node, Field field, double force)
    {
        StateOf(cell).Load[cell.Element.Layout.At(field, node), 0] += force;
        AddToSums(field, cell.Element.Cell.Node(node), force);
    }

    /// <summary>Counts a force or a moment on one field at a point toward the summary.</summary>
    private void AddToSums(Field field, Point point, double force)
    {
        Span<double> motions = stackalloc double[RigidMotions.Count];
        _rigid.ValuesAt(field, point, motions);
        Vectors.AddScaled(force, motions, _work);
        if (field < Field.W)
        {
            _inPlane += Math.Abs(force);
        }
        else
        {
            _outOfPlane += Math.Abs(force) / (field == Field.W ? 1 : _rigid.Radius);
        }
    }

    /// <summary>A force on a pair of fields: (U, V), (ThetaX, ThetaY), or W alone as its x.</summary>
    private readonly record struct PairForce(Field First, Point Force);
}
