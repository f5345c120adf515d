using System.Text;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies;

namespace PlateSweep.Benchmarks.Accuracy.Cases;

/// <summary>The row of a study of one point.</summary>
internal sealed record SolvedRow(bool Failed, string Message, Dictionary<string, double> Numbers)
{
    /// <summary>NaN for an empty cell.</summary>
    public double this[string column] => Numbers.GetValueOrDefault(column, double.NaN);

    public static Study Parse(string text, IReadOnlyDictionary<string, string>? files = null)
    {
        var bytes = files?.ToDictionary(file => file.Key, file => Encoding.UTF8.GetBytes(file.Value)) ?? [];
        return Study.Parse(new StudySource("case.yaml", text, [], bytes));
    }

    public static SolvedRow Of(string text, IReadOnlyDictionary<string, string>? files = null)
    {
        var study = Parse(text, files);
        var row = new PointSolver(study).Solve(0, new LocalSubMeshProvider(), CancellationToken.None);
        var cells = study.Columns.Zip(row.Cells).ToDictionary(pair => pair.First.Name, pair => pair.Second);
        var numbers = cells
            .Where(cell => cell.Value.Number is not null)
            .ToDictionary(cell => cell.Key, cell => cell.Value.Number ?? 0);
        return new SolvedRow(row.Failed, cells["message"].ToString(), numbers);
    }
}
