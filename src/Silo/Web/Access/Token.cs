using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace PlateSweep.Silo.Web.Access;

/// <summary>The secret that opens a silo's web site, and the passes that browsers keep in its place.</summary>
/// <remarks>A pass is its end and a signature of that, so every silo with the token knows it and none stores it.</remarks>
internal sealed class Token(string secret)
{
    public static readonly TimeSpan PassLife = TimeSpan.FromDays(7);

    private readonly byte[] _digest = Digest(secret);

    public bool Is(string? given) => given is not null && CryptographicOperations.FixedTimeEquals(Digest(given), _digest);

    public string IssuePass(DateTimeOffset now) => PassUntil((now + PassLife).ToUnixTimeSeconds());

    public bool Honours(string? pass, DateTimeOffset now) =>
        pass is not null && long.TryParse(pass.Split('.')[0], CultureInfo.InvariantCulture, out var end)
        && end > now.ToUnixTimeSeconds() && CryptographicOperations.FixedTimeEquals(Digest(pass), Digest(PassUntil(end)));

    private string PassUntil(long end) =>
        $"{end}.{Convert.ToHexStringLower(HMACSHA256.HashData(_digest, Encoding.UTF8.GetBytes($"pass until {end}")))}";

    // Digests are of one length, so comparing them tells nothing of the secret's. A secret from a file may end in a line break.
    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text.Trim()));
}
