using PlateSweep.StudyClient;
using PlateSweep.StudyClient.Commands;

return await CommandLine.Run(args, Terminal.OfProcess());

// ASP.NET Core would otherwise make it public.
internal sealed partial class Program;
