using System.CommandLine;

namespace PlateSweep.StudyClient.Commands;

/// <summary>Makes the options that check their own values.</summary>
internal static class OptionKinds
{
    /// <summary>An option that refuses an empty value, which is what an unset variable in a script gives.</summary>
    public static Option<string> Text(string name, string kind, string description)
    {
        var option = new Option<string>(name) { Description = description, HelpName = kind };
        option.Validators.Add(given =>
        {
            if (given.Tokens is [{ Value: "" }])
            {
                given.AddError($"{name} takes a {(kind is "DIR" or "FILE" ? "path" : "value")}, but was given an empty one.");
            }
        });
        return option;
    }

    /// <summary>An option whose value is a whole number from 1.</summary>
    public static Option<int?> Count(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = given =>
        {
            var text = given.Tokens[0].Value;
            if (!int.TryParse(text, out var count) || count < 1)
            {
                given.AddError($"{name} takes a whole number from 1, not '{text}'.");
            }

            return count;
        },
    };
}
