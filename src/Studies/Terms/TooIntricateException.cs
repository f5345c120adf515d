namespace PlateSweep.Studies.Terms;

/// <summary>A term cannot be followed with bounded work. The message says why, to stand after the formula's text.</summary>
internal sealed class TooIntricateException(string cause) : Exception(cause)
{
    public static TooIntricateException TooManyLines() => new("switches along more lines than the mesh can follow");
}
