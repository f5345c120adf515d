namespace PlateSweep.Storage.Databases.Libpq;

/// <summary>Reads pg_service.conf, in which a line [name] begins the key=value lines of a service.</summary>
internal static class ServiceFile
{
    /// <summary>Null if the file or the service is not there.</summary>
    /// <exception cref="FormatException">The file cannot be read, or a line of the service is wrong.</exception>
    public static List<(string Key, string Value)>? Read(string path, string service)
    {
        var section = Lines(path).Select(line => line.Trim()).Index()
            .SkipWhile(line => !line.Item.StartsWith($"[{service}]", StringComparison.Ordinal)).ToList();
        if (section.Count == 0)
        {
            return null;
        }

        var pairs = new List<(string Key, string Value)>();
        foreach (var (index, line) in section.Skip(1).TakeWhile(line => !line.Item.StartsWith('[')))
        {
            if (line.Split('=', 2) is [not "service" and var key, var value] && Keywords.Variables.ContainsKey(key))
            {
                pairs.Add((key, value));
            }
            else if (line is not ("" or ['#', ..]))
            {
                throw new FormatException($"line {index + 1} of {path} must be key=value, with one of libpq's parameters");
            }
        }

        return pairs;
    }

    private static string[] Lines(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllLines(path) : [];
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new FormatException($"the service file {path} is unreadable. Check its permissions", fault);
        }
    }
}
