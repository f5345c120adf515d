using System.CommandLine;
using PlateSweep.Silo;
using PlateSweep.Silo.Configuration;

namespace PlateSweep.StudyClient.Commands;

internal sealed class ServeCommand : Command
{
    public ServeCommand(Terminal terminal)
        : base("serve", "Run a silo until stopped: in the cluster of a database, or alone on a folder.")
    {
        var settings = new SettingOptions(this, [.. Setting.OfStore, .. Setting.OfServer]);
        SetAction((call, _) => Server.Run(settings.Read(call), line => terminal.Say(line)));
    }
}
