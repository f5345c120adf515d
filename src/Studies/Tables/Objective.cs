namespace PlateSweep.Studies;

/// <summary>What makes one design better than another: a larger or a smaller value in a column.</summary>
public sealed record Objective(string Column, bool Maximize);
