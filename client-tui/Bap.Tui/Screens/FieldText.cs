using Bap.Client.Text;
using Bap.Tui.Widgets;
using Bap.TypedTimes;
using Bap.V1;
using Duration = Google.Protobuf.WellKnownTypes.Duration;
using Timestamp = Google.Protobuf.WellKnownTypes.Timestamp;

namespace Bap.Tui.Screens;

/// <summary>Times as they are typed into forms: the text that files use, or plain minutes for a benchmark.</summary>
internal sealed class FieldText(PortClock clock)
{
    private const string PlainUnitsHint = "In the benchmark's time units.";

    // Where the seconds stand in 2026-03-02 08:00:00.
    private const int SecondsStart = 16;
    private const string ZeroSeconds = ":00";

    // A larger number is left for the server to refuse, since no date can be made of it.
    private const double MostMinutes = 1e9;

    public string SpanHint => clock.PlainUnits ? PlainUnitsHint : "With a unit: 08:15, 45m or 12h.";

    private string MomentHint =>
        clock.PlainUnits ? PlainUnitsHint : $"Local time in {clock.Zone.Id}, such as 2026-03-02 08:00.";

    /// <summary>Exact, but without seconds that are zero.</summary>
    public string Moment(Timestamp? moment)
    {
        if (moment is null)
            return "";
        if (clock.PlainUnits)
            return clock.Moment(moment);

        var text = clock.Exact(moment);
        var isWholeMinute = text.Substring(SecondsStart, ZeroSeconds.Length) == ZeroSeconds;
        return isWholeMinute ? text.Remove(SecondsStart, ZeroSeconds.Length) : text;
    }

    public string Span(Duration? time)
    {
        if (time is null)
            return "";
        return clock.PlainUnits ? clock.Span(time) : Durations.Hours(time.ToTimeSpan());
    }

    public FormField MomentField(string key, string label, Timestamp? moment, string hint) =>
        new(key, label, Moment(moment)) { Hint = $"{hint} {MomentHint}", ToCell = MomentCell };

    public FormField FieldOf(CellDescription cell) => cell.Kind switch
    {
        ColumnKind.Moment => new(cell.Column, cell.Label, ShownMoment(cell.Text))
        {
            Hint = $"{cell.Hint} {MomentHint}",
            IfEmpty = cell.IfEmpty,
            ToCell = MomentCell,
        },
        ColumnKind.Duration => new(cell.Column, cell.Label, ShownSpan(cell.Text))
        {
            Hint = $"{cell.Hint} {SpanHint}",
            IfEmpty = cell.IfEmpty,
            ToCell = SpanCell,
        },
        _ => new(cell.Column, cell.Label, cell.Text)
        {
            Hint = cell.Hint,
            IfEmpty = cell.IfEmpty,
            Choices = cell.Choices,
        },
    };

    private string ShownMoment(string cell) =>
        clock.PlainUnits && clock.Parse(cell) is { } moment ? Moment(moment) : cell;

    private string ShownSpan(string cell) =>
        clock.PlainUnits && TypedDuration.Parse(cell) is { } time ? Span(Duration.FromTimeSpan(time)) : cell;

    private string MomentCell(string typed) =>
        PlainMinutes(typed) is { } minutes ? $"{DateTime.UnixEpoch.AddSeconds(Math.Round(60 * minutes)):s}Z" : typed;

    private string SpanCell(string typed) => PlainMinutes(typed) is null ? typed : $"{typed}m";

    private double? PlainMinutes(string typed) =>
        clock.PlainUnits && double.TryParse(typed, out var minutes) && Math.Abs(minutes) < MostMinutes ? minutes : null;
}
