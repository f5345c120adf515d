using System.Net;
using Microsoft.Extensions.Time.Testing;
using PlateSweep.Silo.Web.Access;

namespace PlateSweep.Silo.Tests;

public sealed class TokenTests(TokenTests.LockedSite site) : IClassFixture<TokenTests.LockedSite>
{
    private const string Secret = "a-secret-of-these-tests";

    [Theory]
    [InlineData("/")]
    [InlineData("/api/studies")]
    [InlineData("/api/openapi.json")]
    [InlineData("/metrics")]
    [InlineData("/dashboard/")]
    [InlineData("/healthz/more", HttpStatusCode.NotFound)]
    public async Task Everything_asks_for_the_token(string path, HttpStatusCode withToken = HttpStatusCode.OK)
    {
        Assert.Contains("Bearer", await TestSite.ProblemOf(await site.Client.GetAsync(path), HttpStatusCode.Unauthorized));
        Assert.Equal(HttpStatusCode.Unauthorized, await StatusOf(path, ("Authorization", $"Bearer {Secret[..^1]}")));
        Assert.Equal(withToken, await StatusOf(path, ("Authorization", $"Bearer {Secret}")));
    }

    [Fact]
    public async Task The_health_check_needs_no_token_and_with_a_token_any_host_name_will_do()
    {
        Assert.Equal(HttpStatusCode.OK, await StatusOf("/healthz", ("Host", "silo.example")));
        var withToken = await StatusOf("/api/studies", ("Host", "silo.example"), ("Authorization", $"Bearer {Secret}"));
        Assert.Equal(HttpStatusCode.OK, withToken);
    }

    [Fact]
    public async Task A_browser_trades_the_token_for_a_cookie_that_only_the_sites_pages_can_use()
    {
        var form = await site.Send(HttpMethod.Get, "/?a=1&b=2", null, ("Accept", "text/html"));
        Assert.Contains("value=\"/?a=1&amp;b=2\"", await form.Content.ReadAsStringAsync());
        var wrong = await SignIn("guess", "/\"><b>");
        Assert.Equal((HttpStatusCode.Unauthorized, false), (wrong.StatusCode, wrong.Headers.Contains("Set-Cookie")));
        Assert.DoesNotContain("<b>", await wrong.Content.ReadAsStringAsync());

        var cookie = (await SignIn(Secret, "/")).Headers.GetValues("Set-Cookie").Single();
        Assert.EndsWith("samesite=lax; httponly", cookie);
        Assert.DoesNotContain(Secret, cookie);
        var signedIn = ("Cookie", cookie.Split(';')[0]);
        Assert.Equal(HttpStatusCode.OK, await StatusOf("/api/studies", signedIn));
        Assert.Equal(HttpStatusCode.Forbidden, await StatusOf("/api/studies", signedIn, ("Origin", "http://foreign.example")));
    }

    [Theory]
    [InlineData("/study?name=a", "/study?name=a")]
    [InlineData("//foreign.example", "/")]
    [InlineData("/\\foreign.example", "/")]
    [InlineData("/\t/foreign.example", "/")]
    [InlineData("http://foreign.example", "/")]
    public async Task Signing_in_leads_only_to_the_site_itself(string target, string location) =>
        Assert.Equal(location, (await SignIn(Secret, target)).Headers.Location?.OriginalString);

    [Fact]
    public void A_cookie_holds_for_a_week_on_every_silo_with_its_token()
    {
        var clock = new FakeTimeProvider();
        var cookie = new AccessToken(Secret, clock).IssueCookie();
        var sameToken = new AccessToken(Secret, clock);
        Assert.False(sameToken.AcceptsCookie($"9{cookie}"));
        Assert.False(new AccessToken("another", clock).AcceptsCookie(cookie));

        clock.Advance(TimeSpan.FromDays(7) - TimeSpan.FromSeconds(1));
        Assert.True(sameToken.AcceptsCookie(cookie));
        clock.Advance(TimeSpan.FromSeconds(1));
        Assert.False(sameToken.AcceptsCookie(cookie));
    }

    private async Task<HttpStatusCode> StatusOf(string path, params (string, string)[] headers) =>
        (await site.Send(HttpMethod.Get, path, null, headers)).StatusCode;

    private Task<HttpResponseMessage> SignIn(string token, string target) =>
        site.Client.PostAsync("/login", new FormUrlEncodedContent([new("token", token), new("target", target)]));

    public sealed class LockedSite : TestSite
    {
        protected override string Token => Secret;
    }
}
