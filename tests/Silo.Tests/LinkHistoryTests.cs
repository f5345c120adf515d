using System.Net;
using PlateSweep.Silo.Health;

namespace PlateSweep.Silo.Tests;

[Trait("Category", "Quick")]
public sealed class LinkHistoryTests
{
    private static readonly SiloAddress Older = SiloAddress.New(IPAddress.Loopback, port: 2, generation: 1);
    private static readonly SiloAddress Younger = SiloAddress.New(IPAddress.Loopback, port: 1, generation: 2);

    [Theory]
    [InlineData(true, LinkHistory.YoungerExitsAfter)]
    [InlineData(false, 2 * LinkHistory.YoungerExitsAfter)]
    public void A_silo_connects_again_once_and_then_exits_the_younger_first(bool isYounger, int checks)
    {
        var remedies = Remedies(isYounger ? Younger : Older, isYounger ? Older : Younger, check => check);
        Assert.Equal(LinkHistory.ReconnectAfter, remedies.IndexOf(Remedy.Reconnect));
        Assert.Equal(LinkHistory.ReconnectAfter, remedies.LastIndexOf(Remedy.Reconnect));
        Assert.Equal(checks, remedies.IndexOf(Remedy.Exit));
    }

    [Fact]
    public void A_silo_that_does_not_answer_itself_exits_before_the_others_that_it_does_not_answer()
    {
        int ExitOf(SiloAddress silo) => Remedies(silo, Older, check => check).IndexOf(Remedy.Exit);
        Assert.InRange(ExitOf(Older), LinkHistory.ReconnectAfter + 1, ExitOf(Younger) - 2);
    }

    [Fact]
    public void A_silent_silo_whose_heartbeat_has_stopped_is_left_to_the_membership() =>
        Assert.All(Remedies(Younger, Older, check => Math.Min(check, 1)), remedy => Assert.Equal(Remedy.None, remedy));

    [Fact]
    public void One_answer_clears_the_count() =>
        Assert.DoesNotContain(Remedy.Exit, Remedies(Younger, Older, check => check % 5 == 0 ? null : check));

    /// <param name="heartbeatAt">The other silo's heartbeat at a check, or null if it answers that one.</param>
    private static List<Remedy> Remedies(SiloAddress own, SiloAddress other, Func<int, int?> heartbeatAt)
    {
        var history = new LinkHistory(own);
        Dictionary<SiloAddress, DateTime> SilentAt(int check) =>
            heartbeatAt(check) is { } seconds ? new() { [other] = DateTime.UnixEpoch.AddSeconds(seconds) } : [];
        return [.. Enumerable.Range(0, 30).Select(check => history.Record(SilentAt(check)))];
    }
}
