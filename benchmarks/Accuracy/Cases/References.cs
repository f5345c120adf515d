using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace PlateSweep.Benchmarks.Accuracy.Cases;

/// <summary>Solves the studies that cases are measured against, or recalls them by their text.</summary>
/// <param name="folder">Where rows are kept, whichever version of the solver gave them. Null to keep none.</param>
internal sealed class References(string? folder)
{
    private const string TightModel = "mesh: {size: 17}\nmethod: {tolerance: 1e-4}";

    private readonly ConcurrentDictionary<string, SolvedRow> _rows = [];

    /// <summary>A case that expects what the study gives when it is <see cref="Converged"/>.</summary>
    public AccuracyCase Case(Draw draw, string study, string[] columns)
    {
        var row = Converged(study);
        return new AccuracyCase(draw.Description, study, columns.ToDictionary(column => column, column => row[column]))
        {
            ReferenceError = columns.All(row.Numbers.ContainsKey) ? row["error_estimate"] : double.PositiveInfinity,
        };
    }

    /// <summary>At a much tighter tolerance, and from another mesh than the product would start with.</summary>
    public SolvedRow Converged(string study) => Solve($"{study}\n{TightModel}");

    public SolvedRow Solve(string study) => _rows.GetOrAdd(study, RecallOrSolve);

    private SolvedRow RecallOrSolve(string study)
    {
        if (folder is null)
        {
            return SolvedRow.Of(study);
        }

        var path = Path.Combine(folder, $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(study)))}.json");
        if (File.Exists(path) && JsonSerializer.Deserialize<SolvedRow>(File.ReadAllText(path)) is { } kept)
        {
            return kept;
        }

        var row = SolvedRow.Of(study);
        Directory.CreateDirectory(folder);

        // A run that is stopped must not leave half a file.
        var draft = Path.Combine(folder, Path.GetRandomFileName());
        File.WriteAllText(draft, JsonSerializer.Serialize(row));
        File.Move(draft, path, overwrite: true);
        return row;
    }
}
