using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace PlateSweep.Silo.Web.Access;

/// <summary>The secret that opens a silo's web site, and the cookies that browsers keep in its place.</summary>
/// <remarks>A cookie is its signed expiry time, so any silo with the token can check it and none needs to store it.</remarks>
internal sealed class AccessToken(string secret, TimeProvider clock)
{
    public static readonly TimeSpan CookieLifetime = TimeSpan.FromDays(7);

    private readonly byte[] _digest = Digest(secret);

    public bool Matches(string? given) => given is not null && CryptographicOperations.FixedTimeEquals(Digest(given), _digest);

    public string IssueCookie() => CookieUntil((clock.GetUtcNow() + CookieLifetime).ToUnixTimeSeconds());

    public bool AcceptsCookie(string? cookie)
    {
        if (cookie is null || !long.TryParse(cookie.Split('.')[0], CultureInfo.InvariantCulture, out var expiry))
        {
            return false;
        }

        var isCurrent = expiry > clock.GetUtcNow().ToUnixTimeSeconds();
        return isCurrent && CryptographicOperations.FixedTimeEquals(Digest(cookie), Digest(CookieUntil(expiry)));
    }

    private string CookieUntil(long expiry)
    {
        var signature = HMACSHA256.HashData(_digest, Encoding.UTF8.GetBytes($"pass until {expiry}"));
        return $"{expiry}.{Convert.ToHexStringLower(signature)}";
    }

    // All digests have one length, so comparing them does not reveal the length of the secret.
    // The text is trimmed because a secret that comes from a file may end in a line break.
    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text.Trim()));
}
