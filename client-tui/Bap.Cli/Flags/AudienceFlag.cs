using System.CommandLine;
using Bap.V1;

namespace Bap.Cli.Flags;

/// <summary>Makes <c>--for</c>, which says whom a list or a file is for.</summary>
internal static class AudienceFlag
{
    private static readonly string[] Owners = ["line=NAME", "agent=NAME", "service=NAME"];

    /// <summary>Takes a line, an agent or a service.</summary>
    public static Option<Audience?> ForOwners(string help) => Make(help, Owners, ReadOwner);

    /// <summary>Also takes the pilots or the shift.</summary>
    public static Option<Audience?> ForAnyone(string help) => Make(help, [.. Owners, "pilots", "shift"], Read);

    private static Option<Audience?> Make(string help, string[] forms, Func<string, Audience?> read)
    {
        var choices = $"{string.Join(", ", forms[..^1])} or {forms[^1]}";
        var flag = Flag.Of("--for", "WHOM", $"{help}: {choices}", read, $"give {choices}");
        flag.CompletionSources.Add([.. forms.Select(form => form.Replace("NAME", "", StringComparison.Ordinal))]);
        return flag;
    }

    private static Audience? Read(string text) => text.Trim().ToLowerInvariant() switch
    {
        "pilots" => new() { Pilots = true },
        "shift" => new() { Shift = true },
        _ => ReadOwner(text),
    };

    private static Audience? ReadOwner(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var kind, [_, ..] name])
            return null;

        return kind.ToLowerInvariant() switch
        {
            "line" => new() { Line = name },
            "agent" => new() { Agent = name },
            "service" => new() { Service = name },
            _ => null,
        };
    }
}
