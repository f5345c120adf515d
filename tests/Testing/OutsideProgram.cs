namespace PlateSweep.Testing;

/// <summary>A scratch folder in which another program is run on exported files.</summary>
public sealed class OutsideProgram : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public string PathOf(string name) => _folder.PathOf(name);

    /// <summary>Runs the program on one core, and gives its standard output. The test fails if the program does.</summary>
    public async Task<string> Run(string program, params string[] arguments)
    {
        var start = Programs.Any(program, arguments)
            .In(_folder.Path)
            .With(("OMP_NUM_THREADS", "1"), ("OPENBLAS_NUM_THREADS", "1"));
        var output = await ChildProcess.Run(start);

        // CalculiX can report an error and still exit with zero.
        Assert.False(output.Contains("*ERROR"), $"{program} failed: {output}");
        return output;
    }

    public void Dispose() => _folder.Dispose();
}
