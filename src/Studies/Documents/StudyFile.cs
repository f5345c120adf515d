namespace PlateSweep.Studies.Documents;

/// <summary>Reads a study, or a file that it names, from the file system.</summary>
internal static class StudyFile
{
    public const int MostBytes = 16 << 20;

    public static byte[] Read(string path)
    {
        var origin = new Origin(path, "");
        if (Directory.Exists(path))
        {
            throw origin.Fault("this is a folder. Name a file in it.");
        }

        try
        {
            // A pipe has no length to ask for.
            using var file = File.OpenRead(path);
            using var content = new MemoryStream();
            var buffer = new byte[1 << 16];
            while (content.Length <= MostBytes && file.Read(buffer) is > 0 and var count)
            {
                content.Write(buffer, 0, count);
            }

            return content.Length <= MostBytes
                ? content.ToArray()
                : throw origin.Fault("the file is larger than 16 MB, which is the limit. Check the path.");
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw origin.Fault("there is no such file. Check the path.");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw origin.Fault($"the file cannot be read. {fault.Message} Check the path and its permissions.");
        }
    }
}
