using System.CommandLine;
using System.Text;
using Bap.Client.Text;
using Bap.TypedTimes;
using Bap.V1;
using NodaTime;
using Timestamp = Google.Protobuf.WellKnownTypes.Timestamp;

namespace Bap.Cli.Flags;

/// <summary>Replaces the server's clock for one command or console.</summary>
internal static class NowFlag
{
    private const string Variable = "BAP_NOW";
    private const string Fix = $"give a time such as {TypedTime.Examples}";

    public static Option<string?> Option { get; } = Flag.Of(
        "--now",
        "TIME",
        $"The local time that counts as now, such as \"2026-03-02 08:00\". Also {Variable}. Default: the server's",
        Check,
        Fix);

    /// <summary>The time as typed, which the server reads in each instance's zone. Null if there is none.</summary>
    public static string? Read(ParseResult args) =>
        args.GetValue(Option) ?? (args.Variable(Variable) is { } text ? Flag.Read(Variable, text, Check, Fix) : null);

    /// <summary>Now by this machine's clock, for an instance of which the server cannot be asked.</summary>
    public static Timestamp ReadLocally(ParseResult args, Settings settings)
    {
        var clock = new PortClock(settings);
        return clock.Parse(Read(args) ?? "now")
            ?? throw new BadInputException($"{Describe(args)}: give {clock.Expected}");
    }

    /// <summary>Whichever of the flag and the variable gave the time, with its value.</summary>
    public static string Describe(ParseResult args) =>
        $"{(args.GetValue(Option) is null ? Variable : Option.Name)} \"{Read(args)}\"";

    /// <summary>Null unless it is a time for some instance. A header can carry only one line of ASCII.</summary>
    private static string? Check(string text)
    {
        var line = string.Join(' ', text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));
        var reader = new TypedTime(DateTimeZone.Utc, SystemClock.Instance.GetCurrentInstant(), PlainUnits: true);
        return Ascii.IsValid(line) && reader.Parse(line) is not null ? line : null;
    }
}
