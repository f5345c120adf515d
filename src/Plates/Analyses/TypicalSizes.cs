using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Analyses;

/// <summary>The sizes that a static solution's quantities would have if its energy were spread evenly over the plate.</summary>
public sealed record TypicalSizes(PointFields Fields, PlyState Ply, double Reaction, double Energy)
{
    internal static TypicalSizes Of(PlateModel model, double energy)
    {
        var (mesh, thickness) = (model.Mesh, model.Laminate.Thickness);
        var stretching = model.Laminate.StiffnessAt(mesh.Vertices[0]).A;
        double stiffness = (stretching[0][0] + stretching[1][1]) / 2, length = Math.Sqrt(mesh.Area) / 4;
        double strain = Math.Sqrt(2 * energy / (stiffness * mesh.Area)), gyration = thickness / Math.Sqrt(12);
        double shift = strain * length, turn = shift / gyration, force = stiffness * strain, moment = force * gyration;
        return new TypicalSizes(
            new PointFields(
                shift, shift, turn * length, turn, turn, force, force, force, moment, moment, moment,
                moment / length, moment / length),
            new PlyState(strain, strain, strain, force / thickness, force / thickness / 10, force / thickness / 10),
            moment,
            energy);
    }
}
