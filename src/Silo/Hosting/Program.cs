using PlateSweep.Silo;
using PlateSweep.Silo.Configuration;
using PlateSweep.Silo.Health;
using PlateSweep.Storage;

try
{
    if (args.Length > 0)
    {
        Setting[] settings = [.. Setting.OfServer, Setting.Token, .. Setting.OfStore];
        var variables = string.Join(", ", settings.Select(setting => setting.Variable));
        throw new SettingException($"This host takes no arguments. It reads {variables}.");
    }

    await Server.Run(new Settings(_ => null), Console.Error.WriteLine);
    return 0;
}
catch (Exception refusal) when (refusal is SettingException or StoreException)
{
    Console.Error.WriteLine(refusal.Message);
    return 2;
}
catch (SiloExitException exit)
{
    Console.Error.WriteLine(exit.Message);
    return 1;
}

// ASP.NET Core would otherwise make it public.
internal sealed partial class Program;
