using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;

namespace PlateSweep.Studies;

/// <summary>The model that gave a point's row, and its solution with the fields and the modes.</summary>
public sealed record SolvedPoint(PlateModel Model, AnalysisRequest Request, PlateSolution Solution);
