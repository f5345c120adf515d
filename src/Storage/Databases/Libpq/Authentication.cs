using Npgsql;

namespace PlateSweep.Storage.Databases.Libpq;

/// <summary>The ways to log in that a server may ask for.</summary>
internal sealed class Authentication
{
    private const string Scram = "scram-sha-256";

    /// <summary>libpq's name of each method, and the driver's. The driver has no OAuth.</summary>
    private static readonly Dictionary<string, string?> Methods = new()
    {
        ["password"] = "Password",
        ["md5"] = "MD5",
        [Scram] = "ScramSHA256",
        ["gss"] = "GSS",
        ["sspi"] = "SSPI",
        ["oauth"] = null,
        ["none"] = "None",
    };

    private static readonly string[] Unsupported =
        ["oauth_issuer", "oauth_client_id", "oauth_client_secret", "oauth_scope", "scram_client_key", "scram_server_key"];

    private readonly ChannelBinding _binding;
    private readonly string _allowed;

    public Authentication(Parameters parameters)
    {
        if (Unsupported.FirstOrDefault(key => parameters[key] is not null) is { } unsupported)
        {
            throw parameters.Refusal(unsupported, "is not supported. Log in with a password or a client certificate");
        }

        var binding = parameters.Word("channel_binding", "disable", "prefer", "require") ?? "prefer";
        _binding = Enum.Parse<ChannelBinding>(binding, ignoreCase: true);

        // The driver insists on binding only if the server chooses SCRAM, and would hand the password to one that does not.
        var allowed = Required(parameters).Where(method => _binding != ChannelBinding.Require || method == Scram);
        _allowed = string.Join(',', allowed.Select(method => Methods[method]).OfType<string>());
        if (_allowed == "")
        {
            throw parameters.Refusal("require_auth", $"leaves no method that can be used. Allow {Scram}");
        }
    }

    public void ApplyTo(NpgsqlConnectionStringBuilder driver)
    {
        driver.ChannelBinding = _binding;
        driver.RequireAuth = _allowed;
    }

    private static IEnumerable<string> Required(Parameters parameters)
    {
        var items = parameters.List("require_auth");
        var isExclusion = items.All(item => item.StartsWith('!'));
        var named = items.Select(item => isExclusion ? item[1..] : item).ToList();
        if (!named.All(Methods.ContainsKey))
        {
            throw parameters.Refusal(
                "require_auth", $"must list some of {string.Join(", ", Methods.Keys)}, with '!' before all of them or none");
        }

        return isExclusion ? Methods.Keys.Except(named) : named;
    }
}
