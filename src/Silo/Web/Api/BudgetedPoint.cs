using Microsoft.AspNetCore.Http;
using PlateSweep.Grains.Resources;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Web.Api;

/// <summary>A point that is solved for a page. Like a solver's, each of its models waits for the silo's memory.</summary>
internal sealed class BudgetedPoint(Study study, MemoryBudget memory) : ISubMeshProvider, IMemoryHolder
{
    private const string WayOut = "Use 'platesweep plot --point' or 'platesweep export' on a machine with more memory.";

    private SubMeshCache _subMeshes = new(capacityBytes: 0);
    private Reservation? _reservation;
    private volatile InspectedPoint? _solved;

    /// <summary>Null once the budget has taken its memory back.</summary>
    public InspectedPoint? Solved => _solved;

    public long OtherMeshBytes => 0;

    /// <exception cref="BadHttpRequestException">The point does not fit this silo.</exception>
    public InspectedPoint Solve(long point, CancellationToken cancellation)
    {
        InspectedPoint? solved = null;
        try
        {
            solved = InspectedPoint.Solve(study, point, this, cancellation);
            _solved = solved;
            _reservation?.Dispose();
            return solved;
        }
        catch (OutOfMemoryException)
        {
            throw Refusal("The point does not fit in this silo's memory.");
        }
        finally
        {
            if (solved is null)
            {
                memory.Evict(this);
            }
        }
    }

    public IReadOnlyList<ISubMesh> Open(PlateModel model, CancellationToken cancellation)
    {
        var bytes = Footprint.Of(model, study.WidestRequest with { KeepsModes = true }).Total;
        if (bytes > memory.Limit)
        {
            // A tolerance would get over an InsufficientMemoryException, and the page would show a coarser model than the row's.
            throw Refusal($"A page solves its point on one silo. {MemoryShortage.Describe(bytes, memory.Limit, silos: 1)}");
        }

        _reservation = memory.Reserve(this, bytes, forOtherMeshes: 0);
        _reservation.Granted.Wait(cancellation);
        return [_subMeshes.Open(model, part: 0, parts: 1, cancellation)];
    }

    public void Clear()
    {
        _solved = null;
        _subMeshes = new SubMeshCache(capacityBytes: 0);
    }

    private static BadHttpRequestException Refusal(string cause) =>
        new($"{cause} {WayOut}", StatusCodes.Status507InsufficientStorage);
}
