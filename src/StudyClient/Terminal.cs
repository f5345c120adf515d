using System.Text;
using Spectre.Console;

namespace PlateSweep.StudyClient;

/// <summary>A command's streams. Results go to the output, and all else to the error stream.</summary>
/// <param name="Screen">The output, if a person is looking at it.</param>
/// <param name="ErrorScreen">The error stream, if it can be drawn on.</param>
internal sealed record Terminal(Stream Output, TextWriter Error, IAnsiConsole? Screen = null, IAnsiConsole? ErrorScreen = null)
{
    public static Encoding Encoding { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static Terminal OfProcess()
    {
        Console.OutputEncoding = Encoding;
        var errorScreen = Console.IsErrorRedirected ? null : ScreenOf(Console.Error);
        return new Terminal(
            Console.OpenStandardOutput(),
            Console.Error,
            Console.IsOutputRedirected ? null : ScreenOf(Console.Out),
            errorScreen is { Profile.Capabilities.Ansi: true } ? errorScreen : null);
    }

    public static StreamWriter WriterOn(Stream stream) => new(stream, Encoding, 1 << 16, leaveOpen: true) { NewLine = "\n" };

    /// <summary>Blanks out control characters, with which a user's text could steer the terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    /// <summary>Writes a message, in a colour where that can be shown.</summary>
    public void Say(string message, Color? color = null)
    {
        foreach (var line in message.ReplaceLineEndings("\n").Split('\n').Select(Printable))
        {
            if (ErrorScreen is { } screen && color is { } foreground)
            {
                screen.WriteAnsi(ansi => ansi.Write(line, new Style(foreground)));
                Error.WriteLine();
            }
            else
            {
                Error.WriteLine(line);
            }
        }
    }

    // Progress needs no keyboard, so it is drawn even when the input is redirected.
    private static IAnsiConsole ScreenOf(TextWriter writer) =>
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(writer), Interactive = InteractionSupport.Yes });
}
