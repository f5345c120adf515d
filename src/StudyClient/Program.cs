using PlateSweep.StudyClient;
using PlateSweep.StudyClient.Commands;

return await CommandLine.Run(args, Terminal.OfProcess());
