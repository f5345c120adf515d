using System.Text.Json;
using PlateSweep.Studies.Export;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Studies.Tests.Export;

public sealed class VtuTests
{
    private const string Reader = """
        import json, meshio, numpy
        mesh = meshio.read("plate.vtu")
        a, b, c = mesh.points[mesh.cells_dict["triangle"]].transpose(1, 0, 2)
        data = mesh.point_data
        print(json.dumps({
            "area": numpy.cross(b - a, c - a)[:, 2].sum() / 2, "cells": int(mesh.cell_data["cell"][0].max()) + 1,
            "Nxx": data["Nxx"].mean(), "stress": data["sigma_2_ply3"].mean(), "angle": data["angle_ply1"].mean(),
            "strain": numpy.polyfit(mesh.points[:, 0], data["displacement"][:, 0], 1)[0],
            "peak": data["buckling_1"][:, 2].max(), "factor": mesh.field_data["buckling_1_value"].item()}))
        """;

    [Fact]
    public async Task Meshio_reads_the_plate_its_fields_and_its_modes()
    {
        Assert.SkipUnless(Directory.Exists("/usr/lib/python3/dist-packages/meshio"), "Install Debian's python3-meshio.");
        var point = InspectedPoint.Solve(SampleStudy.With(SampleStudy.Layup("[90]4")), 0, CancellationToken.None);
        using var python = new OutsideProgram();
        await using (var file = File.Create(python.PathOf("plate.vtu")))
        {
            VtuFile.Write(point, [3], 0.5, file);
        }

        var read = JsonSerializer.Deserialize<Dictionary<string, double>>(await python.Run("/usr/bin/python3", "-c", Reader));

        Assert.NotNull(read);
        (string Name, double Value)[] expected =
        [
            ("area", 60_000), ("cells", 6), ("Nxx", -1), ("stress", -2), ("angle", 90), ("strain", -2 / 10273.0), ("peak", 1),
            ("factor", point.Description.Modes[0].Value),
        ];
        Assert.All(expected, each => Assert.Equal(1, read[each.Name] / each.Value, 1e-9));
    }
}
