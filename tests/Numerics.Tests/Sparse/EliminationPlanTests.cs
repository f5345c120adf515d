using PlateSweep.Numerics.Sparse;

namespace PlateSweep.Numerics.Tests.Sparse;

[Trait("Category", "Quick")]
public class EliminationPlanTests
{
    // Nested dissection of a k × k grid of bilinear cells leaves 31/4 k² log₂ k entries, less terms of lower order.
    // A band leaves k³: twice this bound at k = 128.
    [Theory]
    [InlineData(30)]
    [InlineData(128)]
    public void Fill_on_a_grid_stays_near_n_log_n_in_any_numbering(int cells)
    {
        var grid = CliquePattern.Grid(cells, cells, 1);
        var shuffled = grid.Renumbered(CliquePattern.Shuffled(grid.Nodes, new Random(1)));
        new Random(2).Shuffle(shuffled.Cliques);
        double bound = 31.0 / 4 * cells * cells * Math.Log2(cells);
        Assert.InRange(grid.Plan().FactorEntries(1), grid.Nodes, bound);
        Assert.InRange(shuffled.Plan().FactorEntries(1), grid.Nodes, bound);
    }

    [Theory]
    [InlineData(0, 12 * 13 / 2)]
    [InlineData(1, 9 * 10 / 2 + 9 * 3)]
    [InlineData(4, 0)]
    public void One_clique_fills_its_eliminated_columns(int kept, long entries) =>
        Assert.Equal(entries, EliminationPlan.Create(4, [[2, 0, 3, 1]], kept).FactorEntries(3));

    [Fact]
    public void A_strip_is_eliminated_towards_its_kept_end()
    {
        // Starting at the kept end would drag its nodes through every front.
        var strip = CliquePattern.Grid(200, 1, 6);
        var held = new CliquePattern(strip.Nodes + 100, [.. strip.Cliques], Kept: 100);
        held.Cliques[0] = [.. held.Cliques[0], .. Enumerable.Range(strip.Nodes, 100)];
        Assert.InRange(held.Plan().FactorEntries(1), strip.Nodes, 1.1 * strip.Plan().FactorEntries(1));
    }

    [Fact]
    public void The_nodes_inside_an_edge_are_one_variable()
    {
        var grid = CliquePattern.Grid(2, 2, 6);
        int[] weights = new Supervariables(grid.Nodes, grid.Cliques, 0).Weights;
        Assert.Equal([1, 6, 6, 6, 6, 11, 11, 11, 11], weights.Order());
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(3)]
    [InlineData(1)]
    public void A_node_out_of_range_or_repeated_is_refused(int node)
    {
        var error = Assert.Throws<ArgumentException>(() => EliminationPlan.Create(3, [[0, 1], [1, 2, node]]));
        Assert.StartsWith($"Clique 1 cannot hold node {node}", error.Message);
    }
}
