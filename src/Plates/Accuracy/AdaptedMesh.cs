using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Accuracy;

/// <summary>
/// The mesh of one step. Its thin cells are cut anew after every division, so that only ordinary cells are ever divided.
/// </summary>
internal sealed class AdaptedMesh
{
    /// <summary>So many halvings bring any cell down to the width of its boundary layer.</summary>
    private const int MostRounds = 20;

    private readonly MeshRefiner _refiner;
    private readonly PlateModel _baseModel;
    private readonly LayerEffect[] _layers;
    private readonly RefinedMesh _layered;

    public AdaptedMesh(MeshRefiner refiner, PlateModel baseModel)
        : this(refiner, baseModel, baseModel.Mesh, [], [])
    {
    }

    private AdaptedMesh(
        MeshRefiner refiner, PlateModel baseModel, Mesh unlayered, CellDivision[] divisions, LayerEffect[] layers)
    {
        _refiner = refiner;
        _baseModel = baseModel;
        _layers = layers;
        Unlayered = unlayered;
        var thinCells = layers.Length == 0 ? [] : new LayerPlan(baseModel with { Mesh = unlayered }).At(layers);
        Recipe = new MeshRecipe(divisions, thinCells);
        _layered = refiner.AddLayers(unlayered, Recipe.Layers);
    }

    public Mesh Mesh => _layered.Mesh;

    /// <summary>The mesh before its thin cells are cut.</summary>
    public Mesh Unlayered { get; }

    public MeshRecipe Recipe { get; }

    public PlateModel Model(int order) =>
        _baseModel with { Mesh = Mesh, Method = _baseModel.Method with { Order = order }, Recipe = Recipe };

    /// <summary>The cell of <see cref="Unlayered"/> that holds a cell of the mesh.</summary>
    public int OriginOf(int cell) => _layered.Origins[cell];

    /// <param name="division">Of <see cref="Unlayered"/>.</param>
    public AdaptedMesh Divided(CellDivision division) => division is { Cells: [], Vertices: [] }
        ? this
        : new(_refiner, _baseModel, _refiner.Divide(Unlayered, division), [.. Recipe.Divisions, division], _layers);

    public bool Lacks(LayerEffect layer) => TooWideFor([layer]).Any();

    /// <summary>With thin cells for some more boundary layers. A curved edge may first have to be divided.</summary>
    public AdaptedMesh Resolving(IReadOnlyList<LayerEffect> layers)
    {
        LayerEffect[] lacking = [.. layers.Where(Lacks)];
        if (lacking.Length == 0)
        {
            return this;
        }

        var mesh = new AdaptedMesh(_refiner, _baseModel, Unlayered, Recipe.Divisions, [.. _layers, .. lacking]);
        for (int round = 0; round < MostRounds; round++)
        {
            int[] cells = [.. mesh.TooWideFor(lacking).Select(mesh.OriginOf).Distinct().Order()];
            var divided = mesh.Divided(new CellDivision(cells, []));
            if (divided.Mesh == mesh.Mesh)
            {
                break;
            }

            mesh = divided;
        }

        return mesh;
    }

    /// <summary>The cells that are too wide for some boundary layers.</summary>
    private IEnumerable<int> TooWideFor(IEnumerable<LayerEffect> layers) =>
        layers.SelectMany(new LayerPlan(_baseModel with { Mesh = Mesh }).CellsTooWideFor);
}
