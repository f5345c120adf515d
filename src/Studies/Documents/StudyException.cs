namespace PlateSweep.Studies;

/// <summary>A fault in the user's input. The message has a line for each fault: "file.yaml:12:5: cause. Way out."</summary>
public sealed class StudyException(string message, Exception? cause = null) : Exception(message, cause);
