using Bap.V1;

namespace Bap.Client.Files;

/// <summary>The kinds of file that parties get, and the words by which the server marks them.</summary>
public static class ScheduleKinds
{
    private static readonly (Audience.PartyOneofCase Party, FileKind Kind, string Description)[] All =
    [
        (Audience.PartyOneofCase.Line, FileKind.LineSchedule, "a line's schedule"),
        (Audience.PartyOneofCase.Agent, FileKind.AgentSchedule, "an agent's schedule"),
        (Audience.PartyOneofCase.Service, FileKind.ServiceSchedule, "a service's schedule"),
        (Audience.PartyOneofCase.Pilots, FileKind.PilotsSchedule, "the pilots' schedule"),
        (Audience.PartyOneofCase.Shift, FileKind.ShiftSchedule, "a shift sheet"),
    ];

    public static FileKind For(Audience audience) => All.Single(each => each.Party == audience.PartyCase).Kind;

    /// <summary>By a PDF's subject or a workbook's first sheet, such as "Line schedule".</summary>
    internal static FileKind OfSubject(string? subject) =>
        subject?.Split(' ') is [var party, "schedule"] ? OfParty(party) : FileKind.Other;

    /// <summary>By a word such as "line".</summary>
    internal static FileKind OfParty(string party) => All
        .Where(each => $"{each.Party}".Equals(party, StringComparison.OrdinalIgnoreCase))
        .Select(each => each.Kind)
        .FirstOrDefault(FileKind.Other);

    /// <summary>Null for a kind that is no schedule.</summary>
    internal static string? Describe(FileKind kind) => Array.Find(All, each => each.Kind == kind).Description;
}
