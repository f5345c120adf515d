using PlateSweep.Studies;

namespace PlateSweep.StudyClient.Output;

/// <summary>Refuses an --output that cannot be written, or that would replace one of the command's inputs.</summary>
internal static class OutputFile
{
    /// <param name="inputs">Files that must not be replaced.</param>
    public static void RequireWritable(string file, IReadOnlyList<string> inputs)
    {
        var path = Path.GetFullPath(file);
        if (inputs.Select(Path.GetFullPath).Contains(path))
        {
            throw Refusal(file, "the command reads that file");
        }

        if (Directory.Exists(path))
        {
            throw Refusal(file, "it is a folder");
        }

        if (!Directory.Exists(Path.GetDirectoryName(path)))
        {
            throw Refusal(file, "its folder does not exist");
        }
    }

    /// <summary>Protects a study's own file, point table and meshes.</summary>
    /// <remarks>They are recognised by their content as well as by their paths, which works from any folder.</remarks>
    /// <param name="source">Only called if the output exists already.</param>
    /// <param name="folder">The study's folder. A store does not know it, so the default is the working folder.</param>
    public static void RequireNotStudyInput(string? output, Func<StudySource> source, string folder = "")
    {
        if (!File.Exists(output))
        {
            return;
        }

        var study = source();
        var file = new FileInfo(output);
        var target = file.ResolveLinkTarget(returnFinalTarget: true) is FileInfo { Exists: true } linked ? linked : file;
        var hasInputPath = study.Files.Keys
            .Select(name => name.Replace('\\', '/'))
            .Append(study.FileName)
            .Select(name => Path.GetFullPath(Path.Combine(folder, name)))
            .Any(path => path == file.FullName || path == target.FullName);
        var inputsOfItsLength = study.Files.Values
            .Append(Terminal.Encoding.GetBytes(study.Text))
            .Where(bytes => bytes.Length > 0 && bytes.Length == target.Length);
        if (hasInputPath || inputsOfItsLength.Any(bytes => bytes.SequenceEqual(File.ReadAllBytes(output))))
        {
            throw new RefusalException($"--output: '{output}' cannot be written, as the study reads that file. Name another.");
        }
    }

    private static RefusalException Refusal(string file, string cause) =>
        new($"--output: '{file}' cannot be written, as {cause}. Name another file.");
}
