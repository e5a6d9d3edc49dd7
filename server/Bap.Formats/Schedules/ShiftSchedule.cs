using Bap.Formats.Exporting;
using Bap.Formats.Reports;
using Bap.Planning.Model;
using Bap.Planning.Operations;
using NodaTime;

namespace Bap.Formats.Schedules;

/// <summary>What a shift takes over: who is there, what moves, what is closed, and what to see to.</summary>
internal sealed class ShiftSchedule : ISchedule
{
    private const int PhraseWidth = 19;
    private const int RemarksWidth = 70;

    public ShiftSchedule(ScheduleDocument document)
    {
        Document = document;
        AllCalls = ScheduledCall.AllOf(document);
        var berthOrder = document.Instance.Berths.Index().ToDictionary(berth => berth.Item.Id, berth => berth.Index);
        Alongside =
        [
            .. AllCalls.Where(call => call is { IsAlongside: true, Visit: not null })
                .OrderBy(call => berthOrder[call.Visit!.Berth.Id])
                .ThenBy(call => call.Visit!.Visit.Placement.Position),
        ];
        Waiting = [.. AllCalls.Where(call => call.State == CallState.Arrived).OrderBy(call => call.Ship.Arrival)];
        Movements = ScheduledMovement.AllOf(document, AllCalls);
        Closures = ScheduledClosure.AllOf(document);
    }

    public ScheduleDocument Document { get; }

    /// <summary>Also those that lie outside the shift.</summary>
    public List<ScheduledCall> AllCalls { get; }

    public List<ScheduledCall> Alongside { get; }

    /// <summary>The ships that are known to have arrived, and have no berth yet.</summary>
    public List<ScheduledCall> Waiting { get; }

    public List<ScheduledMovement> Movements { get; }

    public List<ScheduledClosure> Closures { get; }

    public string Title => "Shift sheet";

    public IEnumerable<ScheduledCall> Calls =>
        Alongside.Concat(Waiting).Concat(Movements.Select(movement => movement.Call)).DistinctBy(call => call.Ship.Id);

    public IEnumerable<string> Notes => ScheduleNotes.On(Calls);

    public string IfEmpty => "No ship is alongside or moves in this period.";

    public OutputTable Table()
    {
        var table = new TableBuilder<ShiftRow>(Document.Instance);
        table.Text("what", row => row.What);
        table.Moment("time", row => row.Time);
        table.Text("time_is", row => row.TimeWord);
        table.Moment("until", row => row.Until);
        table.Text("until_is", row => row.UntilWord);
        table.Ship(row => row.Call?.Ship);
        table.Text("line", row => row.Call?.Ship.Line, PhraseWidth);
        table.Place(row => row.Closure?.Place ?? ScheduledPlace.Of(row.Call));
        if (Document.Instance.Berths.Any(berth => berth.Cranes > 0))
        {
            table.Number("first_crane", row => row.Closure?.Outage?.FirstCrane ?? row.WithCranes?.FirstCrane);
            table.Number("last_crane", row => row.Closure?.Outage?.LastCrane ?? row.WithCranes?.LastCrane);
        }

        table.Text("status", row => row.Call?.Status, PhraseWidth);
        table.Text("review", row => row.Call?.Review);
        table.Text("remarks", row => row.Remark ?? row.Call?.Ship.Remarks, RemarksWidth);
        return table.Build(Document.Party.Subject, Rows());
    }

    public IReadOnlyList<string> Draw(PdfPages pages) => new ShiftPage(pages, this).Draw();

    private static ShiftRow RowOf(string what, ScheduledCall call, ScheduledTime? from, ScheduledTime? until) =>
        new(what, from?.Moment, from?.BasisWord, until?.Moment, until?.BasisWord) { Call = call };

    private IEnumerable<ShiftRow> Rows()
    {
        foreach (var call in Alongside)
            yield return RowOf("alongside", call, call.Berthing, call.Sailing);
        foreach (var call in Waiting)
            yield return RowOf("waiting", call, call.Arrival, call.Berthing);
        foreach (var movement in Movements)
            yield return new(movement.KindWord, movement.Time.Moment, movement.TimeWord) { Call = movement.Call };
        foreach (var closure in Closures)
            yield return new(closure.KindWord, closure.Period.Start, Until: closure.Period.End) { Closure = closure };
        foreach (var attention in Document.Attention)
            yield return new("attention") { Remark = attention.Description };
        if (Document.Version.Note is not "")
            yield return new("note") { Remark = Document.Version.Note };
    }

    private sealed record ShiftRow(
        string What, Instant? Time = null, string? TimeWord = null, Instant? Until = null, string? UntilWord = null)
    {
        public ScheduledCall? Call { get; init; }

        public ScheduledClosure? Closure { get; init; }

        public string? Remark { get; init; }

        /// <summary>The call's placement, if it has numbered cranes.</summary>
        public Placement? WithCranes => Call?.Visit?.Visit.Placement is { FirstCrane: > 0 } placed ? placed : null;
    }
}
