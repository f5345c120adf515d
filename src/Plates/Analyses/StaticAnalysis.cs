using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Analyses;

/// <summary>
/// Solves K x = f. Where the supports leave rigid motions, the loads must balance on them: what little does not is spread
/// over the area, and the solution is the one with no rigid part, so that it does not depend on where the pins went.
/// </summary>
internal static class StaticAnalysis
{
    /// <summary>Above this share of the loads, an imbalance is more than the error of quadrature or of typed numbers.</summary>
    private const double Unbalanced = 1e-3;

    private const double Noticeable = 1e-5;

    public static void Solve(Plate plate, LoadCase loadCase)
    {
        var loads = new LoadSummary(plate.Parts.Sum((part, _) => part.Load(loadCase)));
        foreach (var fields in plate.Sets)
        {
            bool isMoved = plate.Constraints.All.Any(
                constraint => fields.Contains(constraint.First) && constraint.Move(loadCase) != default);
            if (isMoved || loads.Loads(fields))
            {
                Solve(plate, fields, loadCase, loads);
            }
        }
    }

    private static void Solve(Plate plate, FieldSet fields, LoadCase loadCase, LoadSummary loads)
    {
        var free = plate.Free.Of(fields);
        foreach (var group in (ReadOnlySpan<FieldSet>)[FieldSet.Membrane, FieldSet.Bending])
        {
            if (fields.Contains(group.First))
            {
                CheckBalance(plate, group, loads);
            }
        }

        plate.Factor(fields);
        double[] relief = Fit(free, loads.Overlaps, [.. loads.Work]);
        var shared = plate.Interface(fields);
        var forces = new Matrix(shared.Rows, 1);
        shared.Forward(plate.Parts.Ask((part, _) => part.Condense(fields, loadCase, relief)), forces);
        double[][] values = shared.Backward(forces);
        double[] products = plate.Parts.Sum((part, index) => part.Recover(fields, loadCase, values[index]));
        if (free.Count > 0)
        {
            double[] motion = Fit(free, loads.Overlaps, products);
            plate.Parts.Tell((part, _) => part.Subtract(loadCase, motion));
        }
    }

    /// <summary>The free motion whose products with all free motions are those given.</summary>
    private static double[] Fit(IReadOnlyList<double[]> free, Matrix overlaps, double[] products)
    {
        if (free.Count == 0)
        {
            return new double[RigidMotions.Count];
        }

        var motions = FreeMotions.Stack(free);
        var gram = Products.MultiplyTransposedLeft(motions, Products.Multiply(overlaps, motions));
        var factors = LinearSystem.Solve(
            gram, Products.MultiplyTransposedLeft(motions, new Matrix(products, RigidMotions.Count, 1)));
        return Products.Multiply(motions, factors).Data;
    }

    private static void CheckBalance(Plate plate, FieldSet group, LoadSummary loads)
    {
        var free = plate.Free.Of(group);
        double[] driven = OnFreeMotions(free, [.. loads.Work]);
        double share = Math.Sqrt(Vectors.Dot(driven, driven)) / loads.Magnitude(group);
        if (share > Unbalanced)
        {
            // A slide along an axis is the easiest motion to picture, so it is named if it is among those driven.
            double[] named = RigidMotions.Units.Where((unit, index) => index is 0 or 1 or 3)
                .FirstOrDefault(unit => Vectors.Dot(unit, OnFreeMotions(free, unit)) > 1 - 1e-9
                    && Math.Abs(Vectors.Dot(unit, driven)) > Unbalanced * loads.Magnitude(group)) ?? driven;
            throw new PlateException(
                $"The supports let the plate {plate.Free.Rigid.Describe(named)}, and the loads do not balance on that motion. "
                + "Add a support that stops it, or balance the loads.");
        }

        if (share > Noticeable)
        {
            plate.Warnings.Add(
                $"The loads balance only to {share:0.0e0} of their size on a free motion. The rest was spread over the area.");
        }
    }

    private static double[] OnFreeMotions(IReadOnlyList<double[]> free, double[] vector)
    {
        double[] projection = new double[RigidMotions.Count];
        foreach (double[] motion in free)
        {
            Vectors.AddScaled(Vectors.Dot(motion, vector), motion, projection);
        }

        return projection;
    }
}
