using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

var mesh = Mesher.Build(new Region(new Rectangle(300, 300), Cutouts: []), new MeshSettings(Size: 75));
var cfrp = new Material(E1: 140000, E2: 10000, Nu12: 0.3, G12: 5000, G13: 5000, G23: 3500);
var edges = new OnEdges("outline");
var request = new AnalysisRequest { BucklingModes = 1 };
var load = new EdgeResultants(edges, Nxx: _ => -1, Nyy: _ => 0, Nxy: _ => 0);
foreach (var degrees in new[] { 0, 30, 60 })
{
    var fibres = new LinearAngle(Center: default, AxisDegrees: 0, Length: 150, AtCenter: 0, AtEdge: degrees);
    var plus = new Ply(cfrp, 0.25, fibres);
    var minus = new Ply(cfrp, 0.25, fibres.Negated());
    var plate = new PlateModel(mesh, new Laminate([plus, minus, minus, plus]), new Method(Order: 6));
    var solution = PlateSolver.Solve(plate with { Supports = [Support.SimplySupported(edges)], Loads = [load] }, request);
    Console.WriteLine($"[+-<0|{degrees}>]s buckles at {solution.BucklingFactors[0]:F3} N/mm");
}
