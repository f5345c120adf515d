using System.Diagnostics;
using System.Globalization;
using System.Runtime.Intrinsics;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Tests.Eigen;
using PlateSweep.Numerics.Tests.Sparse;

namespace PlateSweep.Numerics.Tests.Dense;

/// <summary>A process picks its kernels once, so the solvers meet the narrower ones in processes of their own.</summary>
public class VectorWidthTests
{
    private const string ExpectedBits = "PLATESWEEP_TEST_VECTOR_BITS";

    private static int AcceleratedBits => Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    [Fact]
    public void The_widest_accelerated_kernels_are_picked()
    {
        var bits = Environment.GetEnvironmentVariable(ExpectedBits) ?? AcceleratedBits.ToString(CultureInfo.InvariantCulture);
        Assert.Equal($"Register{bits}", KernelSet.Best.GetType().GenericTypeArguments[0].Name);
    }

    [Theory]
    [InlineData(256, "DOTNET_EnableAVX512")]
    [InlineData(128, "DOTNET_EnableAVX2")]
    public async Task The_solvers_pass_their_tests_on_narrower_processors(int bits, string instructionSet)
    {
        // A processor may have nothing wider to turn off.
        bits = Math.Min(bits, AcceleratedBits);
        Type[] suites = [typeof(SparseCholeskyTests), typeof(BlockLanczosTests), typeof(VectorsTests)];
        string[] arguments =
        [
            typeof(VectorWidthTests).Assembly.Location,
            .. suites.SelectMany(suite => new[] { "-method", $"{suite.FullName}.*" }),
            "-method", $"*.{nameof(The_widest_accelerated_kernels_are_picked)}",
        ];
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments)
        {
            RedirectStandardOutput = true,
            Environment = { [instructionSet] = "0", [ExpectedBits] = bits.ToString(CultureInfo.InvariantCulture) },
        };

        using var process = Process.Start(start) ?? throw new InvalidOperationException("The tests did not start.");
        var report = await process.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.True(process.ExitCode == 0, report);
        Assert.Matches(@"Total: \d{2,}, Errors: 0, Failed: 0", report);
    }
}
