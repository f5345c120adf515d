namespace PlateSweep.Testing;

/// <summary>The files of the repository that the tests were built in.</summary>
public static class Checkout
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string file) => Path.GetFullPath(file, Root);

    public static string Text(string file) => File.ReadAllText(PathOf(file));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "PlateSweep.slnx")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests are not inside a checkout.");
        }

        return folder.FullName;
    }
}
