using System.Globalization;

namespace PlateSweep.Plates.Tests;

/// <summary>docs/library.md shows the program in examples/library, and what it prints.</summary>
public class LibraryPageTests
{
    private static readonly string Page = Checkout.Text("docs/library.md");

    [Fact]
    public void The_page_shows_the_program() =>
        Assert.Contains($"```csharp\n{Checkout.Text("examples/library/Program.cs")}```", Page);

    [Fact]
    public async Task The_program_prints_what_the_page_says_and_the_closed_form_for_straight_fibres()
    {
        string output = await ChildProcess.Run(Programs.Assembly("PlateSweep.LibraryExample.dll"));

        // π² (D11 + 2 D12 + 4 D66 + D22) / b², for a thickness of 1.
        double bending = ((140000 + 2 * 0.3 * 10000 + 10000) / (1 - 0.09 / 14) + 4 * 5000) / 12;
        double straight = double.Parse(output.Split(' ')[3], CultureInfo.InvariantCulture);
        Assert.Equal(Math.Pow(Math.PI / 300, 2) * bending, straight, 2e-3);
        Assert.Contains($"```text\n{output}```", Page);
    }
}
