using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Contributions;
using PlateSweep.Plates.Failure;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Results;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Compatibility;

/// <summary>
/// The layouts of the arrays in which the released methods of <see cref="ISubMesh"/> take and give their values.
/// </summary>
internal static class FlatArrays
{
    private const int Motions = RigidMotions.Count;
    private const int FieldsPerPoint = 22;

    public static LoadCombination ToCombination(LoadCase loadCase) => loadCase switch
    {
        LoadCase.Scaled => LoadCombination.Scaled,
        LoadCase.Preload => LoadCombination.Preload,
        LoadCase.All => LoadCombination.All,
        _ => throw new ArgumentOutOfRangeException(nameof(loadCase)),
    };

    /// <summary>The released methods know three load cases, so any other is refused.</summary>
    public static LoadCase ToFlags(LoadCombination loadCase)
    {
        var flags = ToFlags(loadCase.Number);
        return loadCase.Factors.SequenceEqual(ToCombination(flags).Factors) ? flags : throw OtherCase();
    }

    public static double[] Flatten(Matrix matrix) => matrix.Clone().Data;

    public static double[] Flatten(Point[] pairs) => [.. pairs.SelectMany(pair => (double[])[pair.X, pair.Y])];

    public static Point[] ToPoints(double[] values) => [.. values.Chunk(2).Select(pair => new Point(pair[0], pair[1]))];

    public static Matrix ToMatrix(double[] values, int columns) => new(values, values.Length / columns, columns);

    /// <summary>The weights are indexed by load case.</summary>
    public static double[] Flatten(PrestressTerm[] terms)
    {
        double[] weights = new double[terms.Length == 0 ? 0 : (int)LoadCase.All + 1];
        foreach (var (number, factor) in terms)
        {
            weights[(int)ToFlags(number)] += factor;
        }

        return weights;
    }

    public static PrestressTerm[] ToPrestress(double[] weights) =>
    [
        .. from weight in weights.Index()
           where weight.Item != 0
           select new PrestressTerm(ToCombination((LoadCase)weight.Index).Number, weight.Item),
    ];

    public static int[] Flatten(Pin[] pins) => Array.ConvertAll(pins, pin => pin.Vertex * FieldSets.FieldCount + (int)pin.Field);

    public static Pin[] ToPins(int[] pins) =>
        Array.ConvertAll(pins, pin => new Pin(pin / FieldSets.FieldCount, (Field)(pin % FieldSets.FieldCount)));

    public static double[] Flatten(LoadSummary loads) =>
        [.. loads.Work, loads.InPlane, loads.OutOfPlane, loads.HeatedCells, loads.DerivedLoads, .. Flatten(loads.Overlaps)];

    public static LoadSummary ToLoadSummary(double[] values) => new(
        Work: values[..Motions],
        InPlane: values[Motions],
        OutOfPlane: values[Motions + 1],
        HeatedCells: (int)values[Motions + 2],
        DerivedLoads: (int)values[Motions + 3],
        Overlaps: ToMatrix(values[(Motions + 4)..], Motions));

    /// <summary>A sub-mesh may leave out the last value, which is then zero.</summary>
    public static ForceSummary ToForceSummary(double[] values) =>
        new(values[0], values[1], values[2], values[3], values[4], values[5], values.ElementAtOrDefault(6));

    public static double[] Flatten(ForceSummary forces) =>
        [forces.Xx, forces.Yy, forces.Xy, forces.Total, forces.Compression, forces.Noise, forces.Crimping];

    public static double[] Flatten(MotionForces forces) => [.. Flatten(forces.InterfaceForces), .. Flatten(forces.Products)];

    public static MotionForces ToMotionForces(double[] values, int motions)
    {
        var products = ^(motions * motions);
        return new MotionForces(ToMatrix(values[..products], motions), ToMatrix(values[products..], motions));
    }

    public static double[] Flatten(StaticMeasures measures) =>
        [measures.StrainEnergy, measures.MaxDeflection, measures.Errors.Error, measures.Errors.Exact];

    public static StaticMeasures ToMeasures(double[] values) =>
        new(values[0], values[1], new ErrorEnergies(values[2], values[3]));

    public static double[] Flatten(FirstPlyFailure? failure) => failure is var (reserve, ply, at, height, mode)
        ? [reserve, ply, at.X, at.Y, height, (int)mode, failure.IsEven ? 1 : 0]
        : [];

    public static FirstPlyFailure? ToFailure(double[] values) =>
        values is [var reserve, var ply, var x, var y, var height, var mode, var even]
            ? new(reserve, (int)ply, new Point(x, y), height, (FailureMode)mode) { IsEven = even > 0 }
            : null;

    public static double[] Flatten(PointFields[] points) => [.. points.SelectMany(Flatten)];

    public static PointFields[] ToFields(double[] values) => [.. values.Chunk(FieldsPerPoint).Select(ToFieldsOfPoint)];

    private static double[] Flatten(PointFields at) =>
    [
        at.U, at.V, at.W, at.ThetaX, at.ThetaY,
        at.Nxx, at.Nyy, at.Nxy, at.Mxx, at.Myy, at.Mxy, at.Qx, at.Qy,
        at.Strains.Exx, at.Strains.Eyy, at.Strains.Gxy,
        at.Strains.Kxx, at.Strains.Kyy, at.Strains.Kxy,
        at.Strains.Gxz, at.Strains.Gyz,
        at.Temperature,
    ];

    private static PointFields ToFieldsOfPoint(double[] at) =>
        new(at[0], at[1], at[2], at[3], at[4], at[5], at[6], at[7], at[8], at[9], at[10], at[11], at[12])
        {
            Strains = new SectionStrains(at[13], at[14], at[15], at[16], at[17], at[18], at[19], at[20]),
            Temperature = at[21],
        };

    private static LoadCase ToFlags(int number)
    {
        foreach (var flags in Enum.GetValues<LoadCase>())
        {
            if (ToCombination(flags).Number == number)
            {
                return flags;
            }
        }

        throw OtherCase();
    }

    private static NotSupportedException OtherCase() => new(
        "A sub-mesh of your own takes only the scaled loads, the preloads, or both. "
        + "Pass on the provider's sub-meshes as they are.");
}
