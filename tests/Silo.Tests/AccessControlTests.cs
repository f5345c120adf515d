using System.Net;
using PlateSweep.Silo.Clustering;
using PlateSweep.Silo.Configuration;
using PlateSweep.Silo.Hosting;

namespace PlateSweep.Silo.Tests;

/// <summary>Foreign names stand in headers and settings only. Every request goes to the test's own silo on loopback.</summary>
public sealed class AccessControlTests(TestSite site) : IClassFixture<TestSite>
{
    [Theory]
    [InlineData("http://0.0.0.0:5080", true)]
    [InlineData("http://*:5080", true)]
    [InlineData("http://+:5080", true)]
    [InlineData("http://[::]:5080", true)]
    [InlineData("http://192.0.2.1:5080", true)]
    [InlineData("http://laptop:5080", true)]
    [InlineData("http://127.0.0.1.example:5080", true)]
    [InlineData("http://127.0.0.1:5080;http://*:5081", true)]
    [InlineData("http://localhost:5080;http://[::1]:5081;http://127.0.0.2:5082", false)]
    public void Only_loopback_goes_without_a_token(string urls, bool needsToken)
    {
        using var claims = new PortClaims();
        string[] Claim(string token)
        {
            var flags = new Dictionary<Setting, string?> { [Setting.Urls] = urls, [Setting.Token] = token };
            return WebAddresses.Claim(new Settings(flags.GetValueOrDefault), claims);
        }

        Assert.Equal(urls.Split(';'), Claim("secret"));
        if (needsToken)
        {
            Assert.Contains("Set PLATESWEEP_TOKEN", Assert.Throws<SettingException>(() => Claim(" ")).Message);
        }
        else
        {
            Assert.Equal(urls.Split(';'), Claim(" "));
        }
    }

    [Theory]
    [InlineData("Host", "localhost:8000", 200)]
    [InlineData("Host", "[::1]:8000", 200)]
    [InlineData("Host", "foreign.example", 403)]
    [InlineData("Host", "localhost.foreign.example", 403)]
    [InlineData("Origin", "http://OWN", 200)]
    [InlineData("Origin", "http://foreign.example", 403)]
    [InlineData("Origin", "http://127.0.0.1:1", 403)]
    [InlineData("Origin", "null", 403)]
    [InlineData("Sec-Fetch-Site", "same-origin", 200)]
    [InlineData("Sec-Fetch-Site", "same-site", 403)]
    [InlineData("Sec-Fetch-Site", "cross-site", 403)]
    public async Task Only_the_sites_own_pages_may_call_it(string header, string value, int status)
    {
        var sent = value.Replace("OWN", site.Client.BaseAddress?.Authority);
        var answer = await site.Send(HttpMethod.Get, "/api/studies", null, (header, sent));
        Assert.Equal(status, (int)answer.StatusCode);
        Assert.Contains("script-src 'self';", answer.Headers.GetValues("Content-Security-Policy").Single());
    }

    [Fact]
    public async Task A_foreign_page_can_link_to_the_site_but_start_no_study()
    {
        (string, string)[] link = [("Sec-Fetch-Site", "cross-site"), ("Sec-Fetch-Dest", "document"), ("Accept", "text/html")];
        Assert.Equal(HttpStatusCode.OK, (await site.Send(HttpMethod.Get, "/", null, link)).StatusCode);
        var answer = await site.Send(HttpMethod.Post, "/api/studies", new StringContent(TestSite.Panel), link);
        Assert.Contains("another site", await TestSite.ProblemOf(answer, HttpStatusCode.Forbidden));
        Assert.Equal(0, (await site.Get("/api/studies")).GetArrayLength());
    }

    [Fact]
    public async Task A_body_beyond_the_cap_is_refused()
    {
        var body = new ByteArrayContent(new byte[(32 << 20) + 1]);
        var answer = await site.Send(HttpMethod.Post, "/api/studies", body, ("Expect", "100-continue"));
        Assert.Contains("too large", await TestSite.ProblemOf(answer, HttpStatusCode.RequestEntityTooLarge));
    }
}
