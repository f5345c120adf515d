using System.Security.Cryptography;
using System.Text;
using PlateSweep.Plates.Analyses;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Parameters;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies;

/// <summary>
/// A study that has been read and checked. Immutable and thread-safe; its points are computed from their index.
/// </summary>
public sealed class Study : IStudyDescription
{
    private const int DigestBytes = 16;

    /// <summary>
    /// In every digest, so that no stored row is served in place of one that this version would solve otherwise.
    /// </summary>
    private static readonly string Solver = $"{SolverVersion.Current}:";

    private Study(StudySource source, NamedFiles files, string? encodingNote)
    {
        var document = DocumentReader.ReadFile(source.FileName, source.Text).AsMap(CompiledStudy.Keys);
        if (document.Entries.Count == 0)
        {
            throw document.Fault("the file is empty. A study needs materials, laminate, geometry and analyses.");
        }

        document = Overrides.Apply(document, source.Overrides);
        Compiled = new CompiledStudy(document, Path.GetFileNameWithoutExtension(source.FileName), files);
        Source = source with { Files = files.All.ToDictionary(file => file.Path, file => file.Bytes) };
        var content = new StringBuilder(Solver).AppendNode(document).AppendJoin(';', files.All.Select(file => file.Digest));
        Fingerprint = Solver + Digest(content);

        // A wrong guess of the encoding does no harm if only comments have other signs than ASCII.
        Warnings = encodingNote is null || Ascii.IsValid(content.ToString())
            ? Compiled.Warnings
            : [encodingNote, .. Compiled.Warnings];
    }

    public string Name => Compiled.Name;

    /// <summary>
    /// Changes with the study's content, files and overrides and the solver's version, but not with its comments or layout.
    /// </summary>
    public string Fingerprint { get; }

    public StudySource Source { get; }

    /// <summary>"mm" or "m", if the study says which.</summary>
    public string? Units => Compiled.Units?.Name;

    public IReadOnlyList<Column> Columns => Compiled.Rows.Columns;

    public Objective? Objective => Compiled.Objective;

    /// <summary>The most that any of the points asks for.</summary>
    public AnalysisRequest WidestRequest => Compiled.Analyses.Widest;

    public long PointCount => Compiled.Space.Count;

    /// <summary>What is allowed but probably not meant, each with its place.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal CompiledStudy Compiled { get; }

    /// <summary>Reads a study and the files that it names.</summary>
    /// <param name="path">A YAML or JSON file.</param>
    /// <param name="overrides">Parameter names with the YAML values that replace theirs.</param>
    /// <exception cref="StudyException">The study has a fault that does not depend on a swept parameter.</exception>
    public static Study Load(string path, IReadOnlyList<KeyValuePair<string, string>> overrides)
    {
        var name = Path.GetFileName(path);
        var bytes = StudyFile.Read(path);
        var source = new StudySource(name, TextDecoder.Decode(bytes), [.. overrides], new Dictionary<string, byte[]>());
        var encodingNote = TextDecoder.Guess(name, bytes);
        try
        {
            return new Study(source, NamedFiles.Beside(path), encodingNote);
        }
        catch (StudyException fault) when (encodingNote is not null)
        {
            throw new StudyException($"{fault.Message}\n{encodingNote}", fault);
        }
    }

    /// <summary>Reads a study without touching the file system.</summary>
    /// <exception cref="StudyException">The study has a fault that does not depend on a swept parameter.</exception>
    public static Study Parse(StudySource source) => new(source, NamedFiles.Among(source.Files), encodingNote: null);

    /// <summary>The point at a position of the solving order, in which points that share a mesh are neighbours.</summary>
    public long PointAt(long position) => Compiled.SolvingOrder.PointAt(position);

    /// <summary>A digest of the point's resolved model, analyses and outputs, and of the solver's version.</summary>
    public string PointHash(long point) => PointHash(ListedPoint(point));

    /// <summary>This point's row, from that of an earlier point with the same hash.</summary>
    public ResultRow Reuse(long point, IReadOnlyList<Column> earlierColumns, ResultRow earlier) =>
        Reuse(ListedPoint(point), earlierColumns, earlier);

    /// <summary>The row of a point that could not be solved.</summary>
    public ResultRow Fail(long point, string message) => Fail(ListedPoint(point), message);

    /// <inheritdoc cref="ParameterSpace.Listed"/>
    internal DesignPoint ListedPoint(long index) => Compiled.Space.Listed(index);

    /// <inheritdoc cref="ParameterSpace.WithValues"/>
    internal DesignPoint PointWithValues(long number, IReadOnlyList<Cell> sweptValues) =>
        Compiled.Space.WithValues(number, sweptValues);

    /// <inheritdoc cref="Reuse(long, IReadOnlyList{Column}, ResultRow)"/>
    internal ResultRow Reuse(DesignPoint point, IReadOnlyList<Column> earlierColumns, ResultRow earlier)
    {
        var rows = Compiled.Rows;
        var cells = rows.Begin(point);
        foreach (var (column, cell) in earlierColumns.Zip(earlier.Cells))
        {
            var isFromSolving = column.Role is not (ColumnRole.Identity or ColumnRole.Parameter);
            if (isFromSolving && rows.Has(column.Name) && Columns[rows[column.Name]].Role == column.Role)
            {
                cells[rows[column.Name]] = cell;
            }
        }

        return rows.Finish(point, earlier.Hash, earlier.Failed, cells);
    }

    /// <inheritdoc cref="Fail(long, string)"/>
    internal ResultRow Fail(DesignPoint point, string message)
    {
        var cells = Compiled.Rows.Begin(point);
        Compiled.Rows.SetStatus(cells, failed: true, message);
        return Compiled.Rows.Finish(point, PointHash(point), failed: true, cells);
    }

    /// <inheritdoc cref="PointHash(long)"/>
    internal string PointHash(DesignPoint point)
    {
        // A point whose values are undefined is known by its fault.
        var text = new StringBuilder(Solver, capacity: 1024).Append(point.Fault?.Message);
        try
        {
            foreach (var part in Compiled.Parts)
            {
                part.Describe(point.Values, text);
            }
        }
        catch (StudyException undefined)
        {
            text.Append(undefined.Message);
        }

        return Digest(text);
    }

    private static string Digest(StringBuilder text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())), 0, DigestBytes);
}
