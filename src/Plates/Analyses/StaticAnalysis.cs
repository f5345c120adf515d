using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Cells;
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

    /// <summary>An imbalance above this share gets a warning.</summary>
    private const double Noticeable = 1e-5;

    /// <summary>Any number of load cases may follow each other. They all use one factor of K.</summary>
    public static StaticSolution Solve(PlateSystem system, LoadCombination loadCase)
    {
        var loads = system.Assemble(loadCase);
        foreach (var fields in system.Sets)
        {
            if (loads.ActsOn(fields) || system.Constraints.Moves(fields, loadCase))
            {
                Solve(system, fields, loadCase, loads);
                system.Strained.Add(fields);
            }
        }

        return new StaticSolution(system, loadCase);
    }

    private static void Solve(PlateSystem system, FieldSet fields, LoadCombination loadCase, LoadSummary loads)
    {
        foreach (var group in (ReadOnlySpan<FieldSet>)[FieldSet.Membrane, FieldSet.Bending])
        {
            if (fields.Contains(group.First))
            {
                CheckBalance(system, group, loads);
            }
        }

        var free = system.Free.Of(fields);
        double[] imbalance = Fit(free, loads.Overlaps, loads.Work);
        system.Factor(fields);
        double[] products = system.Solve(fields, loadCase, relief: imbalance);
        if (RoundOff.IsMended(system, fields))
        {
            products = Scaling.Sum(products, RoundOff.Correct(system, fields, loadCase));
        }

        if (free.Count > 0)
        {
            double[] rigidPart = Fit(free, loads.Overlaps, products);
            system.Parts.SendToAll(new SubtractMotion(loadCase, rigidPart));
        }
    }

    /// <summary>R (R' O R)⁻¹ R' p: the free motion whose products with all free motions R are those given.</summary>
    public static double[] Fit(IReadOnlyList<double[]> free, Matrix overlaps, double[] products)
    {
        if (free.Count == 0)
        {
            return new double[RigidMotions.Count];
        }

        var motions = FreeMotions.Stack(free);
        var gram = Products.MultiplyTransposedLeft(motions, Products.Multiply(overlaps, motions));
        var wanted = Products.MultiplyTransposedLeft(motions, new Matrix(products, RigidMotions.Count, 1));
        return Products.Multiply(motions, LinearSystem.Solve(gram, wanted)).Data;
    }

    private static void CheckBalance(PlateSystem system, FieldSet group, LoadSummary loads)
    {
        var free = system.Free.Of(group);
        double[] driven = OnFreeMotions(free, loads.Work);
        double share = Math.Sqrt(Vectors.Dot(driven, driven)) / loads.Magnitude(group);
        if (share > Unbalanced)
        {
            // A slide along an axis is the easiest motion to picture, so it is named if it is among those driven.
            bool IsFree(double[] slide) => Vectors.Dot(slide, OnFreeMotions(free, slide)) > 1 - 1e-9;
            bool IsDriven(double[] slide) => Math.Abs(Vectors.Dot(slide, driven)) > Unbalanced * loads.Magnitude(group);
            double[] named = RigidMotions.Slides.FirstOrDefault(slide => IsFree(slide) && IsDriven(slide)) ?? driven;
            throw new PlateException(
                $"The supports let the plate {system.Free.Rigid.Describe(named)}, and the loads do not balance on that motion. "
                + "Add a support that stops it, or balance the loads.");
        }

        if (share > Noticeable)
        {
            system.Warnings.Add(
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
