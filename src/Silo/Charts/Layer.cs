using System.Text.Json.Serialization;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Charts;

/// <summary>A row at its positions on a chart's axes.</summary>
/// <param name="Color">Its position on the colour bar, if it has one.</param>
/// <param name="Rows">The number of rows that it is the best of.</param>
/// <param name="Cells">The row's values, beginning with those of <see cref="Chart.Columns"/>.</param>
internal readonly record struct Mark(
    double X, double Y, double? Color, long Point, long Rows, bool HasFailed, IReadOnlyList<Cell> Cells)
{
    public static Mark Of(ResultRow row, double x, double y, double? color = null, long rows = 1) =>
        new(x, y, color, row.Point, rows, row.Failed, row.Cells);
}

/// <summary>Marks that are drawn alike. A renderer knows these three kinds, and no kinds of chart.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(CellLayer), "cells")]
[JsonDerivedType(typeof(LineLayer), "lines")]
[JsonDerivedType(typeof(PointLayer), "points")]
internal abstract record Layer
{
    /// <summary>Its entry in the legend, if it has one.</summary>
    public string? Name { get; init; }
}

/// <summary>Equal rectangles in the colours of their marks. One without a mark stays clear.</summary>
internal sealed record CellLayer(CellSpacing Across, CellSpacing Up, IReadOnlyList<Mark> Marks) : Layer;

/// <param name="First">The position of the middle of the first cell.</param>
internal sealed record CellSpacing(double First, double Step, int Count)
{
    public double MiddleOf(int index) => First + index * Step;

    public int IndexAt(double middle) => (int)Math.Round((middle - First) / Step);
}

/// <param name="Paths">The marks of each are joined in their order.</param>
internal sealed record LineLayer(IReadOnlyList<IReadOnlyList<Mark>> Paths, Style Style) : Layer
{
    /// <summary>Whether a path goes from mark to mark across and then up or down, as a staircase does.</summary>
    public bool IsStepped { get; init; }
}

/// <summary>A symbol for each mark, in the mark's colour if it has one and else in the style's.</summary>
internal sealed record PointLayer(IReadOnlyList<Mark> Marks, Style Style) : Layer;
