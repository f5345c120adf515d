using PlateSweep.Studies;

namespace PlateSweep.StudyClient.Output;

/// <summary>Keeps --output off a study's own file, point table and meshes.</summary>
internal static class StudyInputs
{
    /// <summary>A file is known by its path, and by its content, which finds it from any folder.</summary>
    /// <param name="source">Only asked for if there is a file to lose.</param>
    /// <param name="folder">The study's. A store does not know it, so the working folder stands in.</param>
    public static void Protect(string? output, Func<StudySource> source, string folder = "")
    {
        if (!File.Exists(output))
        {
            return;
        }

        var (study, file) = (source(), new FileInfo(output));
        var target = file.ResolveLinkTarget(returnFinalTarget: true) is FileInfo { Exists: true } linked ? linked : file;
        var paths = study.Files.Keys.Select(name => name.Replace('\\', '/')).Append(study.FileName)
            .Select(name => Path.GetFullPath(Path.Combine(folder, name)));
        var contents = study.Files.Values.Append(Terminal.Encoding.GetBytes(study.Text));
        var alike = contents.Where(bytes => bytes.Length > 0 && bytes.Length == target.Length);
        if (paths.Any(path => path == file.FullName || path == target.FullName)
            || alike.Any(bytes => bytes.SequenceEqual(File.ReadAllBytes(output))))
        {
            throw new RefusalException($"--output: '{output}' cannot be written, as the study reads that file. Name another.");
        }
    }
}
