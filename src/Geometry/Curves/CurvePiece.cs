namespace PlateSweep.Geometry.Curves;

/// <summary>A part of a curve as a curve of its own, with the interval of the whole that it stands for.</summary>
internal readonly record struct CurvePiece(CurveInterval Interval, Curve Curve);
