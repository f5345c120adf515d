using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>Turns one load case of a model into forces on the unknowns of a part's elements.</summary>
internal sealed class PartLoads(PartTopology topology, CellState[] states, PlateModel model, LoadCase loadCase)
{
    /// <summary>Gauss points along an edge beyond the order, because a load may be any function.</summary>
    private const int SparePoints = 6;

    private readonly RigidMotions _rigid = RigidMotions.Of(model.Mesh.Bounds);
    private readonly LoadSummary _summary = LoadSummary.Empty();

    /// <summary>Adds the forces ∫ strain' T ΔT, where T are the thermal resultants of one degree.</summary>
    public static void AddThermal(Element element, double[] temperatures, Matrix forces)
    {
        const int Resultants = 6;
        using var weighted = new RentedMatrix(temperatures.Length, Resultants + 1);
        using var moments = new RentedMatrix(element.Strains.Size, Section.Strains);
        Vectors.MultiplyEach(temperatures, element.Space.Rule.Weights, weighted.Matrix.Column(Resultants));
        var resultants = weighted.Matrix.ColumnRange(0, Resultants);
        Scaling.Rows(element.AreaTable.ColumnRange(Section.Thermal, Resultants), weighted.Matrix.Column(Resultants), resultants);
        moments.Matrix.Clear();
        Products.Multiply(
            element.Space.BasisByPoint.RowRange(0, moments.Matrix.Rows), resultants, moments.Matrix.ColumnRange(0, Resultants));
        element.Strains.AddLoad(moments.Matrix, forces);
    }

    public LoadSummary Build()
    {
        foreach (var state in states)
        {
            state[loadCase].Load.Clear();
            state[loadCase].Solution.Clear();
            Array.Clear(state[loadCase].Temperatures);
        }

        foreach (var load in model.Loads.Where(load => loadCase.Includes(load.IsPreload)))
        {
            Add(load);
        }

        foreach (var state in states.Where(state => state[loadCase].Temperatures.AsSpan().ContainsAnyExcept(0)))
        {
            AddThermal(state.Element, state[loadCase].Temperatures, state[loadCase].Load);
            _summary.Heated++;
        }

        return _summary;
    }

    private void Add(Load load)
    {
        switch (load)
        {
            case AreaLoad area:
                Array.ForEach(states, state => AddOverArea(state, area));
                break;
            case DerivedLoad derived:
                Array.ForEach(
                    states, state => new ExactComparison(state.Element, model, derived.Solution).AddLoad(state[loadCase].Load));
                _summary.Derived++;
                break;
            case TemperatureRise rise:
                Array.ForEach(states, state => Heat(state, rise));
                break;
            case Force { Place: AtPoint point } force:
                AddAtPoint(point, force);
                break;
            case Force { Place: OnEdges edges } force:
                AddAlong(edges, (point, tangent) =>
                {
                    var (first, direction) = ComponentDirection.Of(force.Component, tangent);
                    return (first, force.Intensity.Finite(point, "load") * direction);
                });
                break;
            case EdgeResultants resultants:
                AddAlong(resultants.Edges, (point, tangent) =>
                {
                    double xx = resultants.Nxx.Finite(point, "load"), yy = resultants.Nyy.Finite(point, "load");
                    double xy = resultants.Nxy.Finite(point, "load");
                    return (Field.U, new Point(xx * tangent.Y - xy * tangent.X, xy * tangent.Y - yy * tangent.X));
                });
                break;
        }
    }

    private void Heat(CellState state, TemperatureRise rise)
    {
        var (samples, temperatures) = (state.Element.Cell.Samples, state[loadCase].Temperatures);
        for (int point = 0; point < samples.Length; point++)
        {
            temperatures[point] += rise.Degrees.Finite(samples[point], "temperature");
        }
    }

    private void AddOverArea(CellState state, AreaLoad load)
    {
        var (element, cell, rule) = (state.Element, state.Element.Cell, state.Element.Space.Rule);
        using var forces = new RentedMatrix(cell.Samples.Length, 1);
        using var moments = new RentedMatrix(element.Values.Size, FieldSets.FieldCount);
        for (int point = 0; point < cell.Samples.Length; point++)
        {
            forces.Matrix[point, 0] = rule.Weights[point] * load.Intensity.Finite(cell.Samples[point], "load");
            _summary.Add(_rigid, load.Field, rule.Points[point] + cell.Shift, forces.Matrix[point, 0]);
        }

        moments.Matrix.Clear();
        Products.Multiply(
            element.Space.BasisByPoint.RowRange(0, moments.Matrix.Rows), forces.Matrix,
            moments.Matrix.ColumnRange((int)load.Field, 1));
        element.Values.AddLoad(moments.Matrix, state[loadCase].Load);
    }

    private void AddAtPoint(AtPoint point, Force force)
    {
        int vertex = point.VertexOf(model.Mesh);
        var (first, direction) = point.DirectionOf(force.Component, model.Mesh);
        if (topology.LocalCell(topology.Partition.OwnerOf(vertex)) is { } cell && topology.LocalNode(vertex) is { } node)
        {
            AddAtNode(states[cell], Array.IndexOf(topology.CellNodes[cell], node), first,
                force.Intensity.Finite(point.Point, "load") * direction);
        }
    }

    /// <param name="traction">A pair of fields and its force per length, given a point and the tangent there.</param>
    private void AddAlong(OnEdges edges, Func<Point, Point, (Field First, Point Force)> traction)
    {
        int order = model.Method.Order;
        var shapes = SideShapes.Of(order, order + SparePoints);
        Span<Point> nodal = stackalloc Point[order + 1];
        foreach (var (cell, side) in edges.EdgesOf(model.Mesh).Select(topology.SideOn).OfType<(int, int)>())
        {
            var placed = states[cell].Element.Cell;
            Field first = default;
            nodal.Clear();
            for (int point = 0; point < shapes.Rule.Count; point++)
            {
                var velocity = placed.Space.Boundary.Sides[side].Derivative(shapes.Rule.Points[point]);
                (first, var force) = traction(placed.Outline[side].At(shapes.Rule.Points[point]), velocity.Unit);
                for (int place = 0; place <= order; place++)
                {
                    nodal[place] += shapes.Rule.Weights[point] * velocity.Length * shapes.Values[point, place] * force;
                }
            }

            for (int place = 0; place <= order; place++)
            {
                AddAtNode(states[cell], placed.Space.Boundary.Node(side, place), first, nodal[place]);
            }
        }
    }

    private void AddAtNode(CellState state, int node, Field first, Point force)
    {
        for (var field = first; field <= (first == Field.W ? first : first + 1); field++)
        {
            double size = field == first ? force.X : force.Y;
            state[loadCase].Load[state.Element.Layout.At(field, node), 0] += size;
            _summary.Add(_rigid, field, state.Element.Cell.Node(node), size);
        }
    }
}
