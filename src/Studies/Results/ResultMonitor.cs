using PlateSweep.Plates.Accuracy;
using PlateSweep.Plates.Results;

namespace PlateSweep.Studies.Results;

/// <summary>Gathers the results of a row that must converge, each with the evidence of its error.</summary>
internal sealed class ResultMonitor(RowLayout rows, Cell[] cells, StaticQuantities quantities, ErrorEstimator estimator)
{
    /// <summary>A quantity below this share of its typical size is judged against that share.</summary>
    private const double Negligible = 0.01;

    /// <summary>Derivatives are differences over this share of a quantity.</summary>
    private const double Step = 1e-6;

    private readonly OrderedDictionary<int, MonitoredResult> _bySlot = [];

    /// <summary>
    /// An output's floor is how far it moves when all that it reads is perturbed negligibly, so that one which is zero by
    /// symmetry, or a difference of equals, converges too.
    /// </summary>
    public List<MonitoredResult> Results()
    {
        var perturbed = cells.ToArray();
        foreach (var name in rows.ConvergingResults)
        {
            var slot = rows[name];
            var value = cells[slot].Number;
            var size = SolvedColumns.TypicalSize(name, quantities);
            _bySlot[slot] = new MonitoredResult(name, value, Negligible * size ?? 0, SolvedColumns.Evidence(name, estimator));
            if (value is { } number)
            {
                // Each result moves by another share, so that the moves do not cancel in a difference.
                perturbed[slot] = Cell.Of(number + Negligible * (size ?? number) / _bySlot.Count);
            }
        }

        foreach (var output in rows.ConvergingOutputs)
        {
            var slot = rows[output.Name];
            var value = cells[slot].Number;
            perturbed[slot] = Evaluate(output, perturbed, (reading, index) => Negligible * reading.TypicalSize / (index + 1));
            var floor = Math.Abs((perturbed[slot].Number - value) ?? 0);
            var evidence = value is { } number ? EvidenceOf(output, number, floor) : estimator.None;
            _bySlot[slot] = new MonitoredResult(output.Name, value, floor, evidence);
        }

        return [.. _bySlot.Values];
    }

    /// <summary>
    /// To first order an output is a weighted sum of what it reads. All its readings at points share one adjoint.
    /// </summary>
    private ErrorEvidence EvidenceOf(Output output, double value, double floor)
    {
        var evidence = estimator.None;
        foreach (var slot in output.Formula.Slots)
        {
            if (_bySlot.GetValueOrDefault(slot) is { Value: { } number } input)
            {
                var changed = cells.ToArray();
                changed[slot] = Cell.Of(number + Step * input.Size);
                evidence = evidence.Plus(Slope(Evaluate(output, changed, (_, _) => 0), Step * input.Size), input.Evidence);
            }
        }

        var probes = new List<Probe>();
        foreach (var (changed, reading) in ReadingsOf(output).Index())
        {
            var size = Math.Max(Math.Abs(reading.Value), Negligible * reading.TypicalSize);
            var slope = Slope(Evaluate(output, cells, (_, index) => index == changed ? Step * size : 0), Step * size);
            if (reading.Probe is null)
            {
                evidence = evidence.Plus(slope, estimator.OfReaction(size));
            }
            else if (slope != 0)
            {
                probes.Add(reading.Probe().Times(slope));
            }
        }

        return probes.Count == 0 ? evidence : evidence.Plus(1, estimator.OfReading(probes, Math.Max(Math.Abs(value), floor)));

        double Slope(Cell moved, double step) => (moved.Number - value) / step is { } slope && double.IsFinite(slope) ? slope : 0;
    }

    private List<StaticReading> ReadingsOf(Output output)
    {
        var readings = new List<StaticReading>();
        Evaluate(output, cells, (reading, _) =>
        {
            readings.Add(reading);
            return 0;
        });
        return readings;
    }

    private Cell Evaluate(Output output, Cell[] row, StaticQuantities.Shift shift) =>
        output.Evaluate(quantities.Bind(row, shift), rows.Columns, warnings: []);
}
