using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies;

namespace PlateSweep.Grains.Tests;

internal static class Panels
{
    /// <summary>A small steered panel with a hole, under all three analyses. Its parameters are T and r.</summary>
    public static Study Study(
        string name, string parameters, string layup = "[±<T|60>]s", string pressure = "0.0001", string size = "100")
    {
        var text = $$$"""
            parameters: {{{parameters}}}
            materials: {cfrp: {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170.5, density: 1.6e-9}}
            laminate: {material: cfrp, ply_thickness: 0.5, layup: "{{{layup}}}"}
            geometry:
              outline: {rectangle: {width: 300, height: 200}}
              cutouts:
                hole: {circle: {center: [10, 5], radius: r}}
            supports: [{edges: outline, fix: [w]}, {edges: left, move: {u: 0.01}}, {edges: right, move: {u: -0.01}}]
            loads: [{pressure: "{{{pressure}}}"}]
            mesh: {size: "{{{size}}}"}
            method: {order: 3}
            analyses: {static: {}, buckling: {modes: 2}, vibration: {modes: 2}}
            outputs:
              force: reaction_x('left')
              moment: Mxx(90, 40)
            """;
        return Studies.Study.Parse(new StudySource($"{name}.yaml", text, [], new Dictionary<string, byte[]>()));
    }

    /// <summary>The same panel, large enough to be worth splitting in two.</summary>
    public static Study Large(string name, string angles) => Study(name, $"{{T: {angles}, r: 30}}", size: "5");

    public static Study Sweep(string name, int points) => Study(name, $"{{T: {{from: 0, to: 90, count: {points}}}, r: 30}}");

    public static Cell CellOf(this Study study, ResultRow row, string column) =>
        row.Cells[study.Columns.Select(each => each.Name).ToList().IndexOf(column)];

    /// <summary>Holds rows to those of a solver that has no grains and one sub-mesh.</summary>
    public static void AssertSolvedRight(this Study study, IReadOnlyList<ResultRow> rows)
    {
        Assert.Equal(study.PointCount, rows.Count);
        var solver = new PointSolver(study);
        var whole = new LocalSubMeshProvider();
        foreach (var row in rows)
        {
            var expected = solver.Solve(row.Point, whole, CancellationToken.None);
            var cells = study.Columns.Zip(expected.Cells, row.Cells).Where(each => each.First.Name != "seconds");
            foreach (var (column, want, got) in cells)
            {
                var isClose = want == got
                    || Math.Abs(want.Number - got.Number ?? double.NaN) <= 1e-9 * Math.Abs(want.Number ?? 0);
                Assert.True(isClose, $"Point {row.Point}: {column.Name} is {got}, not {want}. {study.CellOf(row, "message")}");
            }
        }
    }
}
