using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Analyses;

/// <summary>The sizes that a static solution's quantities would have if its energy were spread evenly over the plate.</summary>
public sealed record TypicalSizes(PointFields Fields, PlyState Ply, double Reaction, double Energy)
{
    internal static TypicalSizes Of(PlateModel model, double energy)
    {
        var mesh = model.Mesh;
        var laminate = model.LaminateAt(mesh.Vertices[0]);
        var stretching = laminate.StiffnessAt(mesh.Vertices[0]).A;
        double stiffness = (stretching[0][0] + stretching[1][1]) / 2;
        double length = Math.Sqrt(mesh.Area) / 4;
        double gyration = laminate.Thickness / Math.Sqrt(12);

        double strain = Math.Sqrt(2 * energy / (stiffness * mesh.Area));
        double shift = strain * length;
        double turn = shift / gyration;
        double force = stiffness * strain;
        double moment = force * gyration;
        double shear = moment / length;
        double stress = force / laminate.Thickness;
        return new TypicalSizes(
            new PointFields(shift, shift, turn * length, turn, turn, force, force, force, moment, moment, moment, shear, shear),
            new PlyState(strain, strain, strain, stress, stress / 10, stress / 10),
            moment,
            energy);
    }
}
