namespace PlateSweep.StudyClient.Commands;

internal static class ExitStatus
{
    public const int Success = 0;

    /// <summary>Some points failed, or the run did.</summary>
    public const int Failure = 1;

    /// <summary>The input or the call was refused.</summary>
    public const int Refusal = 2;
}
