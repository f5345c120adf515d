using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Refining;
using PlateSweep.Studies.Terms;

namespace PlateSweep.Studies.Fitting;

/// <summary>The cells and the work that following a term may take. Work is counted, not timed, so all machines agree.</summary>
/// <param name="unfitted">The mesh before any term was followed.</param>
internal sealed class Allowance(Mesh unfitted)
{
    private const int ExtraCells = 2000;

    /// <summary>For each cell that is allowed, a term with this many operations may be looked into once.</summary>
    private const int WorkOfCell = 200;

    /// <summary>What looking into a cell costs whatever the term, in operations.</summary>
    private const int Overhead = 20;

    private readonly int _mostCells = ExtraCells + 2 * unfitted.Cells.Count;
    private double _work;

    public double PlateSize { get; } = unfitted.Bounds.Diagonal;

    /// <summary>Counts one look into a cell, and tells whether there is room for it.</summary>
    public bool Spend(MeshEditor editor, Term term)
    {
        _work += Overhead + term.Size;
        return editor.CellCount <= _mostCells && _work <= (double)WorkOfCell * _mostCells;
    }
}
