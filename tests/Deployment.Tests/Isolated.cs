using System.Diagnostics;

namespace PlateSweep.Deployment.Tests;

internal static class Isolated
{
    /// <summary>Starts a process in the checkout. Like a container, it inherits no variables but the PATH.</summary>
    public static ChildProcess Start(ProcessStartInfo start, Dictionary<string, string>? variables = null) =>
        new(start.In(Checkout.Root).Without(name => name != "PATH").With(variables ?? []));
}
