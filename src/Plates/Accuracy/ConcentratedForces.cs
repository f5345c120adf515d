using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Results;

namespace PlateSweep.Plates.Accuracy;

/// <summary>
/// The forces at a model's point supports and point loads. A force F that acts within a radius r, at the tip of a wedge of the
/// angle α and the stiffness k, moves by F ln(1 / r) / (α k), which has no limit.
/// </summary>
/// <remarks>Forces come as the five of each of <see cref="PlateModel.ConcentratedVertices"/> in turn.</remarks>
internal sealed class ConcentratedForces(PlateSystem system)
{
    /// <summary>
    /// Forces that do less than this share of a result are those of round-off, or of a pin that only stops a drift.
    /// </summary>
    private const double Negligible = 1e-5;

    /// <summary>A probe within so many thicknesses of a point reads what happens there.</summary>
    private const double Near = 1;

    /// <summary>A force F bends a plate by about this multiple of F area / D.</summary>
    private const double Sag = 0.01;

    private readonly PlateModel _model = system.Model;
    private readonly int[] _vertices = system.Model.ConcentratedVertices();

    /// <summary>Some reactions, and the point loads of a load case.</summary>
    public double[] With(LoadCombination loadCase, double[] reactions)
    {
        double[] forces = [.. reactions];
        foreach (var load in _model.Loads.OfType<Force>())
        {
            if (load.Place is AtPoint point)
            {
                var (first, direction) = point.DirectionOf(load.Component, _model.Mesh);
                var force = loadCase.FactorOf(load.Pattern) * load.Intensity(point.Point) * direction;
                int row = Array.IndexOf(_vertices, point.VertexOf(_model.Mesh)) * FieldSets.FieldCount + (int)first;
                forces[row] += force.X;
                forces[row + 1] += force.Y;
            }
        }

        return forces;
    }

    /// <summary>The reactions of an adjoint solution, and the forces that its probes put on the points.</summary>
    public double[] With(IEnumerable<Probe> probes, double[] reactions)
    {
        double[] forces = [.. reactions];
        foreach (var (index, point) in _vertices.Select(vertex => _model.Mesh.Vertices[vertex]).Index())
        {
            foreach (var probe in probes.Where(probe => probe.At.DistanceTo(point) <= Near * _model.LaminateAt(point).Thickness))
            {
                Vectors.AddScaled(1, probe.Fields, forces.AsSpan(index * FieldSets.FieldCount));
            }
        }

        return forces;
    }

    /// <summary>How a result depends on each point, given the forces of the solution and of the result's adjoint.</summary>
    /// <param name="scale">The result is this multiple of the product of the two solutions.</param>
    /// <param name="size">About that of the result.</param>
    public List<PointDependence> Dependences(double[] own, double[] adjoint, double scale, double size)
    {
        var dependences = new List<PointDependence>();
        foreach (var (index, vertex) in _vertices.Index())
        {
            var point = _model.Mesh.Vertices[vertex];
            var section = _model.LaminateAt(point).StiffnessAt(point);
            double stretching = Math.Sqrt(section.A[0][0] * section.A[1][1]);
            double bending = Math.Sqrt(section.D[0][0] * section.D[1][1]);
            double shear = Math.Sqrt(section.S[0][0] * section.S[1][1]);

            double Product(Field first)
            {
                int row = index * FieldSets.FieldCount + (int)first;
                Point Pair(double[] forces) =>
                    NotOnEdges(vertex, first, new Point(forces[row], first == Field.W ? 0 : forces[row + 1]));
                return Math.Abs(scale * Pair(own).Dot(Pair(adjoint)));
            }

            double ofPairs = Product(Field.U) / stretching + Product(Field.ThetaX) / bending;
            double ofDeflection = Product(Field.W) / shear;
            if (ofPairs + ofDeflection + Product(Field.W) * Sag * _model.Mesh.Area / bending > Negligible * Math.Abs(size))
            {
                // A force on a pair of fields meets about half of their stiffness.
                dependences.Add(new PointDependence(point, (2 * ofPairs + ofDeflection) * Math.Log(10) / Angle(vertex)));
            }
        }

        return dependences;
    }

    /// <summary>What the supports of the edges at a vertex take of a force is spread along them.</summary>
    private Point NotOnEdges(int vertex, Field first, Point force)
    {
        foreach (var (edge, place) in system.Constraints.EdgeEnds[vertex])
        {
            force = system.Constraints.HeldBy(edge, first, _model.Mesh.Edges[edge].Curve.Tangent(Math.Sign(place))).Free(force);
        }

        return force;
    }

    private double Angle(int vertex)
    {
        if (system.Constraints.EdgeEnds[vertex].OrderByDescending(end => end.Place).ToList() is not [var before, var after])
        {
            return Math.Tau;
        }

        var edges = _model.Mesh.Edges;
        return Math.Max(0.1, Math.PI - edges[before.Edge].Curve.Tangent(1).AngleTo(edges[after.Edge].Curve.Tangent(0)));
    }
}
