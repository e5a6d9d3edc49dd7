using System.CommandLine;

namespace Bap.Cli.Flags;

/// <summary>The server names a bad value by its field in the request. The user knows it by its flag.</summary>
internal static class FieldErrors
{
    public static string Describe(string field, string fault, ParseResult args)
    {
        if (field is "bap-now" or "replan.now" && NowFlag.Read(args) is not null)
            return $"{NowFlag.Describe(args)}: {fault}";
        if ((OwnFlagOf(field, args) ?? FlagOf(field)) is not { } flag)
            return fault;
        if (args.GetResult(flag)?.Tokens is [var given])
            return $"{flag.Name} \"{given.Value}\": {fault}";
        return $"{flag.Name}: {fault}";
    }

    /// <summary>The flag that sets a field such as <c>options.time_limit</c>, or null if none does.</summary>
    public static Option? FlagOf(string field)
    {
        // A ship's own moves and length have nothing to do with --moves and --length.
        if (field.Split('[') is ["ships" or "berths" or "services", _, ..])
            return null;

        List<Option> flags = [.. SearchFlags.All, .. InstanceFlags.All, .. PlanFlags.All, .. DelayFlags.All];

        // In a draft, "start" is a visit's time, and has nothing to do with --start.
        if (field.StartsWith("draft", StringComparison.Ordinal))
            flags.Remove(PlanFlags.Start);

        var names = field.Split('.').Select(FlagName).ToList();
        return flags.Find(flag => names.Contains(flag.Name));
    }

    /// <summary>For the flags that only a few commands have.</summary>
    private static Option? OwnFlagOf(string field, ParseResult args)
    {
        var name = field.Split('.') switch
        {
            [_, "move", "start"] => "--at",
            [_, "move", var own] => FlagName(own),
            ["berth" or "position" or "stretch" or "crane" or "note" or "next" or "withdraw", ..] =>
                FlagName(field.Split('.')[0]),
            ["from" or "until" or "window"] => FlagName(field),
            ["values", var value] => FlagName(value),
            ["since_version"] => "--since",
            ["earliest_start"] => "--from",
            ["latest_start"] => "--until",
            ["ship", "arrival"] => "--from",
            ["ship", var own] => FlagName(own),
            _ => null,
        };
        return args.CommandResult.Command.Options.FirstOrDefault(flag => flag.Name == name);
    }

    private static string FlagName(string fieldName) => fieldName switch
    {
        "move_limit" => "--moves",
        "columns" => "--column",
        "berth_count" or "berth_source" => "--berths",
        _ => $"--{fieldName.Replace('_', '-')}",
    };
}
