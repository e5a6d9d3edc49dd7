using Bap.Client.Text;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Client.Reports;

/// <summary>The calls that two plans serve differently, fit to paste into a message. It shows no cost.</summary>
public static class ChangesReport
{
    // A departure within this many days of its berthing is clear from its weekday alone.
    private const int DaysInWeek = 7;

    /// <param name="audience">The one that the request gave, if any.</param>
    public static IEnumerable<ReportBlock> Of(ListChangesResponse answer, Audience? audience = null)
    {
        var clock = new PortClock(answer.Instance.Settings);
        yield return new TextBlock(Heading(answer), Tone.Strong);

        var zone = clock.PlainUnits || answer.Changes.Count == 0 ? "" : $" Times are in {clock.Zone.Id}.";
        yield return new TextBlock($"{Tally(answer.Changes)}{PartyOf(audience)}.{zone}");

        if (answer.Changes.Count > 0)
        {
            var rows = answer.Changes.SelectMany(change => RowsOf(change, clock));
            yield return new TableBlock(["Ship", "Change", "Reason, time and place"], [.. rows]);
        }
    }

    /// <summary><c>2 calls moved, 1 new, 1 omitted</c></summary>
    public static string Tally(IEnumerable<VisitChange> changes)
    {
        var counts = changes.CountBy(change => change.Kind).OrderBy(count => count.Key);
        var parts = counts.Select((count, index) => (index, count.Key) switch
        {
            (0, ChangeKind.New) => Numbers.Count(count.Value, "new call"),
            (0, var kind) => $"{Numbers.Count(count.Value, "call")} {NameOf(kind)}",
            (_, var kind) => $"{count.Value:N0} {NameOf(kind)}",
        });
        return string.Join(", ", parts.DefaultIfEmpty("No call has changed"));
    }

    /// <summary><c>moved</c>, <c>new</c> or <c>omitted</c>.</summary>
    public static string NameOf(ChangeKind kind) => kind.ToString().ToLowerInvariant();

    private static string Heading(ListChangesResponse answer)
    {
        var later = answer.Plan.Publication is { } publication
            ? $"version {publication.Version}"
            : $"draft {answer.Plan.Id}";
        var name = answer.Instance.WhatIf is null ? answer.Instance.Name : $"What-if {answer.Instance.Name}";
        return answer.Since is { } since
            ? $"{name}: changes from version {since.Version} to {later}"
            : $"{name}: {later}, with no version before it";
    }

    private static string PartyOf(Audience? audience) => audience?.PartyCase switch
    {
        Audience.PartyOneofCase.Line => $" for the line {audience.Line}",
        Audience.PartyOneofCase.Agent => $" for the agent {audience.Agent}",
        Audience.PartyOneofCase.Service => $" for the service {audience.Service}",
        _ => "",
    };

    // A row for the reason and one for each place, since any two of them are too wide for 80 columns.
    private static IEnumerable<string[]> RowsOf(VisitChange change, PortClock clock)
    {
        yield return [change.ShipName, NameOf(change.Kind), change.Reason];
        if (change.Before is { } before)
            yield return [change.Reference, "  was", Stay(before, clock)];
        if (change.After is { } after)
            yield return [change.Before is null ? change.Reference : "", "  now", Stay(after, clock)];
    }

    /// <summary><c>Thu 5 Mar 14:00 to Fri 01:30, Cais 300-566 m (B2)</c></summary>
    internal static string Stay(Place place, PortClock clock) =>
        $"{clock.Moment(place.Start)} to {Departure(place.Start, place.End, clock)}, {place.Label}";

    /// <summary><c>Fri 01:30</c>, or with its date if the weekday would not be clear.</summary>
    internal static string Departure(Timestamp start, Timestamp end, PortClock clock)
    {
        var days = NodaTime.Period.DaysBetween(clock.Local(start).Date, clock.Local(end).Date);
        return clock.PlainUnits || days >= DaysInWeek
            ? clock.Moment(end)
            : clock.Local(end).ToDateTimeUnspecified().ToString("ddd HH:mm");
    }
}
