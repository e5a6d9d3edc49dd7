using Bap.Timeline;

namespace Bap.Client.Plans.Charts;

/// <summary>The colour and the marks of each ship of a chart.</summary>
/// <param name="Selected">The <see cref="VisitRectangles.Index"/> of the selected ship, if there is one.</param>
/// <param name="Lines">If given, colours tell lines apart in place of waits and lateness.</param>
public sealed record ShipAppearance(JoinedPlan Plan, int? Selected, LineKeys? Lines)
{
    public const string SelectionMark = "▶";

    /// <summary>The mark of how far its call has got, or else of its pin. Null if it has neither.</summary>
    public static char? StateMarkOf(JoinedVisit visit) => visit switch
    {
        { HasSailed: true } => ChartSymbols.Sailed,
        { IsPresumed: true } => ChartSymbols.Presumed,
        { Visit.HasBerthed: true } => ChartSymbols.Alongside,
        { Ship.PinnedBerthId: not "" } => ChartSymbols.Pinned,
        _ => null,
    };

    /// <summary>Null for a call that is on time, or has no window.</summary>
    public static ChartCell? PunctualityMarkOf(VisitRectangles visit) => visit switch
    {
        { IsOutOfWindow: true } => new(ChartSymbols.OutOfWindow, ChartTone.OutOfWindow),
        { IsEarly: true } => new(ChartSymbols.Early, ChartTone.Good),
        _ => null,
    };

    public ChartTone ToneOf(VisitRectangles visit)
    {
        var joined = Plan.Visits[visit.Index];
        if (visit.Index == Selected)
            return ChartTone.Strong;
        if (joined.HasSailed)
            return ChartTone.Quiet;
        if (Lines is not null)
            return Lines.Of(joined)?.Tone ?? ChartTone.Text;
        if (visit.IsLate || Plan.BreaksRule(joined))
            return ChartTone.Bad;
        if (PunctualityMarkOf(visit) is { } mark)
            return mark.Tone;
        return visit.Waiting is null ? ChartTone.Accent : ChartTone.Warning;
    }

    /// <summary>What stands before a ship's name, so that all that a colour says shows without it too.</summary>
    public string MarksOf(VisitRectangles visit)
    {
        var joined = Plan.Visits[visit.Index];
        return string.Concat(
            visit.Index == Selected ? SelectionMark : "",
            Lines?.Of(joined)?.Mark,
            Plan.BreaksRule(joined) ? $"{ChartSymbols.BreaksRule}" : "",
            visit.IsLate ? $"{ChartSymbols.Late}" : "",
            $"{PunctualityMarkOf(visit)?.Symbol}",
            visit.Waiting is null ? "" : $"{ChartSymbols.Waits}",
            $"{StateMarkOf(joined)}");
    }
}
