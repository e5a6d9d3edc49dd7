using Bap.Formats.Reports;
using Bap.Formats.Schedules;
using Bap.Planning.Performance;
using NodaTime;

namespace Bap.Formats.Performance;

/// <summary>The figures of a period, with what their files say of them.</summary>
/// <param name="Name">The instance's.</param>
/// <param name="Party">Null for the whole terminal.</param>
public sealed record PerformanceDocument(string Name, PerformanceReport Report, Party? Party)
{
    public bool IsWhatIf { get; init; }

    /// <summary>The first day, as it may be typed.</summary>
    public string From => DayKey(Report.Period.Start);

    /// <summary>The last day, as it may be typed.</summary>
    public string Until => DayKey(LastSecond);

    /// <summary>Each is named by its first day.</summary>
    public IEnumerable<CallFigures> Weeks =>
        Report.Weeks.Select(week => new CallFigures(DayKey(week.Start), week.Calls));

    internal ReportTimes Times => new(Report.Settings);

    /// <summary>A PDF's subject, and the name of a workbook's first sheet. Clients know the file by it.</summary>
    internal string Subject => Party is null ? "Figures" : "Party figures";

    internal string Title => Party is null ? $"Figures: {Name}" : $"Figures: {Party.Name} at {Name}";

    internal string Days => Report.Settings.PlainUnits
        ? $"{From} to {Until}"
        : $"{ReportTimes.Date(Times.DayOf(Report.Period.Start))} to {ReportTimes.Date(Times.DayOf(LastSecond))}";

    private Instant LastSecond => Report.Period.End - Duration.FromSeconds(1);

    private string DayKey(Instant moment) => Report.Settings.PlainUnits ? Times.Of(moment) : $"{Times.DayOf(moment):R}";
}
