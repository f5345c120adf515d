using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Failure;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Results;

namespace PlateSweep.Plates.Accuracy;

/// <summary>
/// The evidence for a reserve factor. It is a reading at the place of the failure, but any other cell whose error reaches up to
/// that peak may hold the true one.
/// </summary>
internal static class FailureErrors
{
    /// <summary>Derivatives are differences over this share of the strain.</summary>
    private const double Step = 1e-5;

    /// <summary>No layer raises the stress of a cell by more than the inverse of this.</summary>
    private const double LayerShare = 0.3;

    /// <param name="utilisations">Those of the cells.</param>
    public static ErrorEvidence Of(PlateSystem system, FailureCriterion criterion, FirstPlyFailure failure, double[] utilisations)
    {
        var model = system.Model;
        double reserve = failure.ReserveFactor;
        var errors = new StaticErrors(system, model.LoadPath, reserve);
        var probe = Linearised(system, errors, criterion, failure);
        var atPeak = errors.OfReading([probe], reserve);
        var (membrane, bending) = probe.Sensitivity(model.LaminateAt(failure.At));
        double Margin(int cell) => reserve * Math.Max(0, 1 - utilisations[cell] * reserve);

        double Excess(int cell) => EvidenceWeights.Peak * errors.Own.Cells[cell].AtMost(membrane, bending) - Margin(cell);

        // A check of transverse shear may find its peak in any layer, however little it sees there without one.
        var cells = Enumerable.Range(0, utilisations.Length);
        var layers = model.Laminates.Any(TransverseShearCheck.Applies)
            ? errors.Layers.Along(cells, double.PositiveInfinity, _ => 0)
            : errors.Layers.Along(cells.Where(cell => utilisations[cell] * reserve > LayerShare), bending, Margin);
        return atPeak with
        {
            Rivals = [.. cells.Select(cell => (cell, Excess: Excess(cell))).Where(rival => rival.Excess > 0)],
            StressPlaces = [CornerAt(failure.At, model)],
            Layers = errors.IsBent ? [.. atPeak.Layers, .. layers] : [],
        };
    }

    /// <summary>The derivatives of the reserve factor by the strains at failure.</summary>
    private static Probe Linearised(PlateSystem system, StaticErrors errors, FailureCriterion criterion, FirstPlyFailure failure)
    {
        var model = system.Model;
        int cell = model.Mesh.CellsAt(failure.At)[0];
        var laminate = model.LaminateOf(cell);
        var check = new StackCheck(laminate, criterion);
        SectionState StateUnder(LoadCombination? loadCase) =>
            loadCase is not null && errors.FieldsIn(cell, [failure.At], loadCase) is [var at]
                ? new SectionState(at.Strains, at.Temperature)
                : default;

        var preload = StateUnder(model.LoadPath.Preload);
        var scaled = StateUnder(model.LoadPath.Scaled);
        double[] strains = scaled.Strains.ToArray();
        double Height(int strain) => strain is >= Section.Curvature and < Section.Shear ? laminate.Thickness / 2 : 1;
        double step = Step * strains.Select((value, strain) => Math.Abs(value) * Height(strain)).Max();

        double Derivative(int strain)
        {
            double change = step / Height(strain);
            double ReserveWith(double added)
            {
                double[] changed = [.. strains];
                changed[strain] += added;
                var row = new Matrix(changed, 1, changed.Length);
                return check.Reserve(failure.At, preload, scaled with { Strains = SectionStrains.OfRow(row, 0) });
            }

            double derivative = (ReserveWith(change) - ReserveWith(-change)) / (2 * change * failure.ReserveFactor);
            return double.IsFinite(derivative) ? derivative : 0;
        }

        double[] derivatives = [.. Enumerable.Range(0, Section.Strains).Select(Derivative)];
        return new Probe(failure.At, new double[FieldSets.FieldCount], derivatives);
    }

    /// <summary>A peak beside a vertex may be that of a singularity on the vertex, which polynomials cannot follow.</summary>
    private static Point CornerAt(Point peak, PlateModel model)
    {
        var outline = model.Mesh.Outline(model.Mesh.CellsAt(peak)[0]);
        var vertex = outline.Select(side => side.Start).MinBy(peak.DistanceTo);
        return vertex.DistanceTo(peak) <= FailureAnalysis.Near * Loops.Bounds(outline).Diagonal ? vertex : peak;
    }
}
