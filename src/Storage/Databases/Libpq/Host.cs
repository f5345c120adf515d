using System.Net;
using System.Text.RegularExpressions;

namespace PlateSweep.Storage.Databases.Libpq;

/// <summary>One server of those that a connection may go to.</summary>
/// <param name="Name">What its certificate and the password file call it.</param>
/// <param name="Address">What is dialled: a name, an IP address, or the folder of a Unix socket.</param>
internal sealed partial record Host(string Name, string Address, int Port)
{
    private const int DefaultPort = 5432;

    // The socket's folder is compiled into libpq. Linux distributions choose the first, and PostgreSQL itself the second.
    private static readonly string DefaultName =
        OperatingSystem.IsWindows() ? "localhost" : Directory.Exists("/var/run/postgresql") ? "/var/run/postgresql" : "/tmp";

    public bool IsSocket => NamesSocket(Address);

    public string NameInPasswordFile => Name == DefaultName ? "localhost" : Name;

    public static List<Host> ListOf(Parameters parameters)
    {
        var names = parameters.List("host");
        var addresses = parameters.List("hostaddr");
        var ports = parameters.List("port");
        var count = Math.Max(1, names.Length > 0 ? names.Length : addresses.Length);
        if (addresses.Length > 0 && addresses.Length != count)
        {
            throw parameters.Refusal("hostaddr", "must have one address for each host");
        }

        if (ports.Length > 1 && ports.Length != count)
        {
            throw parameters.Refusal("port", "must have one number, or one for each host");
        }

        static string Item(string[] list, int index) => list.Length == 0 ? "" : list[Math.Min(index, list.Length - 1)];

        return [.. Enumerable.Range(0, count)
            .Select(index => Read(parameters, Item(names, index), Item(addresses, index), Item(ports, index)))];
    }

    /// <summary>As it stands in a URL.</summary>
    public override string ToString() =>
        !NamesSocket(Name) && Name.Contains(':') ? $"[{Name}]:{Port}" : $"{Uri.EscapeDataString(Name)}:{Port}";

    private static bool NamesSocket(string name) => Path.IsPathRooted(name) || name.StartsWith('@');

    private static Host Read(Parameters parameters, string name, string address, string port)
    {
        if (address != "" && !IPAddress.TryParse(address, out _))
        {
            throw parameters.Refusal("hostaddr", "must be an IP address");
        }

        if (name == "")
        {
            name = address == "" ? DefaultName : address;
        }
        else if (!NamesSocket(name))
        {
            var match = NameAndPort().Match(name);
            name = match.Success
                ? match.Groups["name"].Value
                : throw parameters.Refusal("host", "must be a name, an IP address, or the full path of a socket's folder");
            port = match.Groups["port"].Success ? match.Groups["port"].Value : port;
        }

        var number = port == "" ? DefaultPort : parameters.Count("port", port, ushort.MaxValue);
        return new Host(name, address == "" ? name : address, number);
    }

    [GeneratedRegex("""
        ^( ((?<name>[\w.-]+) | \[(?<name>[0-9a-f.]*(:[0-9a-f.]*){2,}(%[\w.-]+)?)\]) (:(?<port>\d+))?
         | (?<name>[0-9a-f.]*(:[0-9a-f.]*){2,}(%[\w.-]+)?) )$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex NameAndPort();
}
