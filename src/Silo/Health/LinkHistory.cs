namespace PlateSweep.Silo.Health;

/// <summary>What a silo does about a link to another that does not work.</summary>
internal enum Remedy
{
    None,
    Reconnect,
    Exit,
}

/// <summary>Counts the checks in a row at which other silos did not answer, although they were writing to the database.</summary>
/// <remarks>
/// Orleans leaves such a silo in the cluster if a third one still reaches it. A silo that is dead or frozen writes nothing, and
/// nor does any while the database is down, so none of those counts here.
/// </remarks>
internal sealed class LinkHistory(SiloAddress own)
{
    public const int ReconnectAfter = 2;

    /// <summary>Both ends see a broken link, and one exit ends it. So the older silo waits twice as long.</summary>
    public const int YoungerExitsAfter = 6;

    /// <summary>A silo that does not answer itself is the one at fault, and exits before any other does on its account.</summary>
    public const int ItselfExitsAfter = 3;

    private Dictionary<SiloAddress, (DateTime Heartbeat, int Checks)> _silent = [];

    /// <summary>The silos whose links count as broken.</summary>
    public IReadOnlyList<SiloAddress> Broken =>
        [.. _silent.Where(link => link.Value.Checks >= ReconnectAfter).Select(link => link.Key)];

    /// <param name="silent">The silos that did not answer this check, each with the time of its latest heartbeat.</param>
    public Remedy Record(IReadOnlyDictionary<SiloAddress, DateTime> silent)
    {
        _silent = silent.ToDictionary(link => link.Key, link => (link.Value, ChecksWith(link.Key, link.Value)));
        if (_silent.Any(link => link.Value.Checks >= ExitAfter(link.Key)))
        {
            return Remedy.Exit;
        }

        return _silent.Values.Any(link => link.Checks == ReconnectAfter) ? Remedy.Reconnect : Remedy.None;
    }

    private int ChecksWith(SiloAddress silo, DateTime heartbeat) =>
        _silent.TryGetValue(silo, out var last) && heartbeat > last.Heartbeat ? last.Checks + 1 : 0;

    private int ExitAfter(SiloAddress other) => own.CompareTo(other) switch
    {
        0 => ItselfExitsAfter,
        > 0 => YoungerExitsAfter,
        < 0 => 2 * YoungerExitsAfter,
    };
}
