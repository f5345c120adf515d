using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Studies.Fitting;

/// <summary>A mesh, with a warning for each formula that it should follow and does not.</summary>
internal sealed record FittedMesh(Mesh Mesh, IReadOnlyList<string> Warnings);
