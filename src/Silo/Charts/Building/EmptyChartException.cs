namespace PlateSweep.Silo.Charts.Building;

/// <summary>The rows give a chart nothing to draw. The message says why, and what to try.</summary>
internal sealed class EmptyChartException(string message) : Exception(message);
