using System.Diagnostics;

namespace PlateSweep.Testing;

/// <summary>Says how to start each program, for a <see cref="ChildProcess"/>. None inherits our settings.</summary>
public static class Programs
{
    private static readonly string[] SettingPrefixes = ["PLATESWEEP_", "OTEL_", "PG"];

    /// <summary>The <c>platesweep</c> command. The test project must reference the client.</summary>
    public static ProcessStartInfo Command(params IEnumerable<string> arguments) => Assembly("platesweep.dll", arguments);

    /// <summary>A .NET program that the test project references.</summary>
    public static ProcessStartInfo Assembly(string file, params IEnumerable<string> arguments) =>
        Any("dotnet", [Path.Combine(AppContext.BaseDirectory, file), .. arguments]);

    /// <summary>A program on the PATH that comes from a Debian package. The test skips without it.</summary>
    public static ProcessStartInfo Installed(string program, string package, params IEnumerable<string> arguments)
    {
        var folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        var isInstalled = folders.Any(folder => File.Exists(Path.Combine(folder, program)));
        Assert.SkipUnless(isInstalled, $"It needs {program}: apt-get install {package}.");
        return Any(program, arguments);
    }

    public static ProcessStartInfo Any(string program, params IEnumerable<string> arguments) =>
        new ProcessStartInfo(program, arguments)
            .Without(name => SettingPrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal)));

    public static ProcessStartInfo In(this ProcessStartInfo start, string folder)
    {
        start.WorkingDirectory = folder;
        return start;
    }

    public static ProcessStartInfo With(this ProcessStartInfo start, params (string Name, string Value)[] variables) =>
        start.With(variables.ToDictionary());

    public static ProcessStartInfo With(this ProcessStartInfo start, IReadOnlyDictionary<string, string> variables)
    {
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        return start;
    }

    /// <summary>Removes the environment variables whose names meet a condition.</summary>
    public static ProcessStartInfo Without(this ProcessStartInfo start, Func<string, bool> isRemoved)
    {
        foreach (var name in start.Environment.Keys.Where(isRemoved).ToList())
        {
            start.Environment.Remove(name);
        }

        return start;
    }
}
