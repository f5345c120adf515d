using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Refining;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Terms;

namespace PlateSweep.Studies.Fitting;

/// <summary>
/// Fits a mesh to the terms of a study: first to all their switches, then to their peaks. A step that fails is undone and gives a
/// warning. A mesh that needs nothing stays the same instance.
/// </summary>
internal sealed class MeshFit
{
    /// <summary>A mesh that suits this order suits all higher ones.</summary>
    public const int UsualOrder = 3;

    /// <summary>The share of a term's integral that may be lost.</summary>
    private const double Goal = 1e-4;

    /// <summary>If the goal cannot be reached, a larger loss than this gets a warning.</summary>
    private const double Tolerable = 2e-3;

    /// <summary>The share of a term's area that the solver's polynomial sides may misplace.</summary>
    private const double Misplaced = 5e-4;

    /// <summary>The most nodes around a cell, which are its sides times the order.</summary>
    private const int MostNodes = 36;

    private const int MostRounds = 6;

    /// <summary>Each is tried if the one before leaves too much in doubt, as with a very narrow patch.</summary>
    private static readonly Closeness[] Attempts = [new(1e-4, 2e-3), new(1e-4, 1e-4), new(1e-6, 1e-6), new(1e-8, 1e-7)];

    private readonly Mesh _unfitted;
    private readonly int _order;
    private readonly OrderedDictionary<Origin, string> _warnings = [];
    private Mesh _mesh;

    private MeshFit(Mesh mesh, int order)
    {
        _unfitted = mesh;
        _mesh = mesh;
        _order = order;
    }

    /// <param name="order">The lowest at which the mesh is used.</param>
    public static FittedMesh Of(Mesh mesh, IReadOnlyList<FollowedTerm> terms, int order)
    {
        var fit = new MeshFit(mesh, order);
        var followed = terms.Where(term => !term.Term.HasSwitch || fit.Try(term, fit.FollowSwitches)).ToList();
        Mesh? surveyed = null;

        // Cells that are divided for their sides, or for another term, get other rules, so those are looked at again.
        for (var round = 0; round < MostRounds && fit._mesh != surveyed; round++)
        {
            surveyed = fit._mesh;
            followed.RemoveAll(term => term.IsJumpsOnly || !fit.Try(term, fit.FollowPeaks));
        }

        return new FittedMesh(fit._mesh, [.. fit._warnings.Values]);
    }

    private bool Try(FollowedTerm followed, Func<FollowedTerm, MeshEditor> step)
    {
        // One warning is enough for a formula, and spares the work on its other terms.
        if (_warnings.ContainsKey(followed.Origin))
        {
            return false;
        }

        try
        {
            followed.Term.RequireShort();
            var editor = step(followed);
            editor.LimitSides([.. editor.ChangedCells], MostNodes / _order);
            CurvedSides.KeepApart(editor, _order);
            _mesh = editor.ToMesh();
            return true;
        }
        catch (TooIntricateException fault)
        {
            _warnings.Add(followed.Origin, followed.Describe(
                $"{fault.Message}, so the results may be wrong by more than any estimate shows. " +
                "Write it with fewer or wider features, or give a finer mesh."));
            return false;
        }
    }

    private MeshEditor FollowSwitches(FollowedTerm followed)
    {
        if (followed.Edges is not null)
        {
            var editor = new MeshEditor(_mesh);
            EdgeSwitches.AddVertices(editor, followed);
            return editor;
        }

        foreach (var closeness in Attempts)
        {
            var editor = new MeshEditor(_mesh);
            var cutter = new SwitchCutter(editor, followed, closeness, new Allowance(_unfitted));
            cutter.Run();
            if (cutter is { Support: 0, Doubt: 0 })
            {
                // The patch lies in a hole or off the plate, so the cuts were of no use.
                return new MeshEditor(_mesh);
            }

            if (cutter.Doubt <= (closeness == Attempts[^1] ? Tolerable : Goal))
            {
                CurvedSides.KeepArea(editor, _order, Misplaced * cutter.Support);
                return editor;
            }
        }

        throw new TooIntricateException("switches along lines that are too close together for the mesh to follow");
    }

    private MeshEditor FollowPeaks(FollowedTerm followed)
    {
        var editor = new MeshEditor(_mesh);
        return new PeakRefiner(editor, followed, _order, new Allowance(_unfitted)).Run(Goal) <= Tolerable
            ? editor
            : throw new TooIntricateException("varies too quickly for the mesh to follow");
    }
}
