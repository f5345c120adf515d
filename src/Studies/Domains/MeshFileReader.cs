using PlateSweep.Geometry.Files;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Domains;

/// <summary>Reads "mesh: {file: ...}". Every file of a sweep is read at once, so that all travel with the study.</summary>
internal sealed class MeshFileReader
{
    private readonly Dictionary<string, Setting<Domain>> _domains = [];
    private readonly Dictionary<string, string> _faults = [];
    private readonly NamedFiles _files;
    private readonly Scope _scope;
    private readonly Origin _origin;
    private readonly double _rounding;

    /// <param name="rounding">Kinks below this many degrees are rounded.</param>
    public MeshFileReader(MapNode mesh, double rounding, NamedFiles files, Scope scope)
    {
        _files = files;
        _scope = scope;
        _origin = mesh.Required("file").Origin;
        _rounding = rounding;
        if (mesh.Entries.FirstOrDefault(entry => entry.Key is not ("file" or "round_kinks")) is { } other)
        {
            throw other.KeyOrigin.Fault(
                $"'{other.Key}' does not go with 'file', which gives the cells. " +
                "Remove it. For more accuracy, ask for a tolerance, or raise the order.");
        }

        var path = scope.Text(mesh.Required("file"), "a file's path");
        foreach (var candidate in scope.ValuesOf(path).Distinct())
        {
            try
            {
                _domains[candidate] = Read(candidate);
            }
            catch (StudyException fault) when (!path.IsFixed)
            {
                _faults[candidate] = fault.Message;
                scope.Warn(_origin, $"the points of {Hints.Quote(candidate)} will fail. {fault.Message}");
            }
        }

        Domain = Setting.Chosen(path, path.Drivers, DomainOf);
    }

    public Setting<Domain> Domain { get; }

    /// <summary>The files that could be read.</summary>
    public List<MeshFile> Files { get; } = [];

    private Setting<Domain> DomainOf(string path)
    {
        if (_domains.TryGetValue(path, out var domain))
        {
            return domain;
        }

        if (_faults.TryGetValue(path, out var fault))
        {
            throw new StudyException(fault);
        }

        throw _origin.Fault($"{Hints.Quote(path)} is too rare among the points to be found. List it in a parameter.");
    }

    private Setting<Domain> Read(string path)
    {
        List<NamedFile> parts = [_files.Read(path, _origin)];
        var file = _origin.LocateFaults(() => MeshFile.Read(path, parts[0].Bytes, Included, _rounding));
        Files.Add(file);
        foreach (var note in file.Notes)
        {
            _scope.Warn(_origin, note);
        }

        var digests = string.Join(';', parts.Select(part => part.Digest));
        return Setting.Of<Domain>($"file {digests}", [Setting.Number(_rounding)], _ => new FileDomain(file));

        byte[]? Included(string name)
        {
            try
            {
                parts.Add(_files.Read(name, _origin));
                return parts[^1].Bytes;
            }
            catch (StudyException)
            {
                // The mesh reader then looks in other places, and names the including line if it finds the file nowhere.
                return null;
            }
        }
    }
}
