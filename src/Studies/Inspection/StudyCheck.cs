using PlateSweep.Geometry;
using PlateSweep.Plates;
using PlateSweep.Plates.Accuracy;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies.Inspection;

/// <summary>What one point of a study comes to, and what the study will cost, before it is run.</summary>
public sealed class StudyCheck
{
    /// <summary>A larger model is not even tried.</summary>
    private const long MostBytes = 500L << 20;

    /// <param name="patience">How long the point may take to solve. Other points are timed for half as long again.</param>
    /// <exception cref="StudyException">The values of this point make no model.</exception>
    public StudyCheck(Study study, long point, TimeSpan patience)
    {
        var builder = new ModelBuilder(study);
        var trial = new TrialSolver(study);
        try
        {
            HasTolerance = study.Compiled.Tolerance is not null;
            var first = builder.FirstStep(study.ListedPoint(point));
            var orders = HasTolerance ? AdaptiveLoop.UsualOrders(first) : [first.Method.Order];
            Model = builder.Build(point, orders[^1]);
            var request = study.Compiled.Analyses.Request.At(study.ListedPoint(point).Values);
            var isTried = Footprint.Of(Model, request).Total <= MostBytes;
            if (isTried && trial.Solve(point, patience) is { } row)
            {
                Row = row;
                Message = trial.CellOf(row, BuiltInColumns.Message).Text ?? "";
                ErrorEstimate = trial.CellOf(row, BuiltInColumns.ErrorEstimate).Number;
                Model = trial.LastModel ?? Model;
                (SecondsPerPoint, PointsTimed) = trial.MeanTime(row, patience / 2);
            }
            else
            {
                // The time of the last step is estimated, and the others are taken to cost in proportion to their memory.
                var bytes = orders.Sum(order => Footprint.Of(builder.Build(point, order), request).Total);
                var scaled = Effort.Seconds(Model, request) * bytes / Footprint.Of(Model, request).Total;
                SecondsPerPoint = isTried ? Math.Max(scaled, patience.TotalSeconds) : scaled;
            }

            Unknowns = Effort.Unknowns(Model);
            Bytes = Footprint.Of(Model, request).Total;
            OtherFailure = trial.Failures.FirstOrDefault(failure => failure.Point != point);
            Center = CenterOf(Model);
        }
        catch (Exception fault) when (fault is PlateException or GeometryException)
        {
            throw new StudyException(fault.Message, fault);
        }
    }

    /// <summary>With a tolerance, the one that was chosen; or, if the point was not solved, a usual one.</summary>
    public PlateModel Model { get; }

    public bool HasTolerance { get; }

    /// <summary>The middle of the plate's bounding box, or the nearest vertex if a fibre angle has no value there.</summary>
    public Point Center { get; }

    public long Unknowns { get; }

    /// <summary>An estimate of the memory that solving the model takes.</summary>
    public long Bytes { get; }

    /// <summary>Null if the model is too large to be solved in the time given.</summary>
    public ResultRow? Row { get; }

    /// <summary>The solver's warnings, or why the point failed.</summary>
    public string Message { get; } = "";

    public double? ErrorEstimate { get; }

    /// <summary>On one core.</summary>
    public double SecondsPerPoint { get; }

    /// <summary>How many solves that time is the mean of. None if it is scaled from a small model.</summary>
    public int PointsTimed { get; }

    /// <summary>The first other point that failed while the study was timed.</summary>
    public PointFailure? OtherFailure { get; }

    private static Point CenterOf(PlateModel model)
    {
        var middle = model.Mesh.Bounds.Center;
        return HasAnglesAt(model, middle) ? middle : model.Mesh.Vertices.MinBy(middle.DistanceTo);
    }

    private static bool HasAnglesAt(PlateModel model, Point point)
    {
        try
        {
            return model.LaminateAt(point).Plies.All(ply => double.IsFinite(ply.Angle.At(point)));
        }
        catch (StudyException)
        {
            return false;
        }
    }
}
