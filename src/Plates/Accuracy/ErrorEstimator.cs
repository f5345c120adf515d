using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Results;

namespace PlateSweep.Plates.Accuracy;

/// <summary>Gives the evidence for each kind of result of one solution, which must still be its provider's latest.</summary>
internal sealed class ErrorEstimator(PlateSolution solution, SolvedAnalyses analyses, AnalysisRequest request)
{
    private readonly PlateSystem _system = analyses.System;
    private readonly StaticErrors _statics = new(analyses.System, new LoadPath(LoadCombination.All, Preload: null));
    private readonly ModeErrors _modes = new(analyses.System);

    /// <summary>That of a result which does not depend on the solution.</summary>
    public ErrorEvidence None => new(new double[_system.Model.Mesh.Cells.Count]);

    public ErrorEvidence OfEnergy() => solution.Static is { } statics ? _statics.OfEnergy(statics.Typical.Energy) : None;

    public ErrorEvidence OfLargestDeflection()
    {
        if (solution.Static is not { MaxDeflection: > 0 } statics)
        {
            return None;
        }

        double[] fields = new double[FieldSets.FieldCount];
        fields[(int)Field.W] = 1;
        return OfReading([new Probe(statics.PeakOfDeflection, fields, new double[Section.Strains])], statics.MaxDeflection);
    }

    /// <inheritdoc cref="StaticErrors.OfReading"/>
    public ErrorEvidence OfReading(IReadOnlyList<Probe> probes, double size) => _statics.OfReading(probes, size);

    /// <summary>A reaction is the work on a motion of its support, and so converges as the energy does.</summary>
    /// <param name="size">About that of the reaction.</param>
    public ErrorEvidence OfReaction(double size) => solution.Static?.Typical.Energy is > 0 and var energy
        ? None.Plus(size / energy, OfEnergy() with { Dependences = [] })
        : None;

    public ErrorEvidence OfReserveFactor() =>
        request.Failure is { } criterion && analyses.Failure is { First: { ReserveFactor: > 0 } first } survey
            ? FailureErrors.Of(_system, criterion, first, survey.Utilisations)
            : None;

    /// <param name="mode">Counted from 0.</param>
    public ErrorEvidence OfBuckling(int mode) => mode < request.BucklingModes ? _modes.OfBuckling(analyses.Buckling, mode) : None;

    /// <param name="mode">Counted from 0.</param>
    public ErrorEvidence OfFrequency(int mode) =>
        mode < request.VibrationModes ? _modes.OfFrequency(analyses.Vibration, mode, request.IsPrestressed) : None;
}
