using System.Text.RegularExpressions;

namespace Bap.Client.Files;

/// <summary>Tells by its header and its rows whether a CSV file is as bap wrote it.</summary>
internal static partial class CsvKinds
{
    // A plan's columns as `export` writes them, and as `--format csv` does.
    [GeneratedRegex("^\uFEFF?ship_id,ship,reference,berth_id,berth,arrival,start,end,"
        + "(wait,late|wait_minutes,late_minutes),service,lateness,overtime,total,unserved"
        + "(,(position|mark|cranes|first_crane|work_end|position_cost|crane_cost|line|line_service|agent"
        + "|window_opens|window_closes|punctuality))*$")]
    private static partial Regex PlanHeader { get; }

    [GeneratedRegex("^\uFEFFname,reference,arrival,handling,deadline,length,draft,cost_per_minute,"
        + "pinned_berth,pinned_start,status,actual_berth,actual_start,actual_end,(\"?handling@.*,)?bap_id"
        + "(,(moves|min_cranes|max_cranes|crane_times|departure_draft|manoeuvre_hours|preferred_position|cost_per_metre"
        + "|preferred_berth|cost_elsewhere|cost_per_waiting_minute|pinned_position|actual_position|actual_cranes"
        + "|actual_first_crane|line|service|agent|imo|remarks|has_arrived|estimated_arrival|forecast_end))*"
        + "(,\"?preferred_position@.*)?$")]
    private static partial Regex ShipsHeader { get; }

    [GeneratedRegex("^\uFEFF[a-z_,]+,for,instance,version,standing,published,published_by,printed,time_zone$")]
    private static partial Regex ScheduleHeader { get; }

    [GeneratedRegex("^\uFEFF?name,calls,in_window,[a-z_,]+,by,for,instance,from,until,printed,time_zone$")]
    private static partial Regex FiguresHeader { get; }

    // A time as bap writes it. A spreadsheet saves dates in its own form. Benchmark instances have plain minutes.
    [GeneratedRegex(@"^(\d{4}-\d\d-\d\d \d\d:\d\d:\d\d([+Z-].*)?|-?[\d.]+)$")]
    private static partial Regex WrittenTime { get; }

    [GeneratedRegex("(?<=^|,)(\"[^\"]*\")+|(?<=^|,)[^,]*")]
    private static partial Regex CsvField { get; }

    public static FileKind Of(string text)
    {
        var lines = text.Split(["\r\n", "\n"], StringSplitOptions.RemoveEmptyEntries);
        if (lines is not [var header, ..])
            return FileKind.Other;
        if (PlanHeader.IsMatch(header) && RowsAreAsWritten(lines, "ship_id", "arrival"))
            return FileKind.Plan;
        if (ShipsHeader.IsMatch(header) && RowsAreAsWritten(lines, "bap_id", "arrival"))
            return FileKind.Instance;
        if (FiguresHeader.IsMatch(header) && RowsAreAsWritten(lines, "by", "printed"))
            return OfFigures(lines);
        if (lines.Length == 1 || !ScheduleHeader.IsMatch(header) || !RowsAreAsWritten(lines, "for", "printed"))
            return FileKind.Other;

        var party = Fields(lines[1])[Fields(header).IndexOf("for")];
        return ScheduleKinds.OfParty(party.TrimStart('"').Split('=')[0]);
    }

    /// <summary>With no row, there is nothing to lose.</summary>
    private static FileKind OfFigures(string[] lines)
    {
        if (lines is not [var header, var row, ..])
            return FileKind.Nothing;
        return Fields(row)[Fields(header).IndexOf("for")] is "" ? FileKind.Figures : FileKind.PartyFigures;
    }

    /// <summary>False if a row lacks its key, as one that someone added does, or has a spreadsheet's date.</summary>
    private static bool RowsAreAsWritten(string[] lines, string keyColumn, string timeColumn)
    {
        var header = Fields(lines[0].TrimStart('\uFEFF'));
        var key = header.IndexOf(keyColumn);
        var time = header.IndexOf(timeColumn);
        var rows = lines.Skip(1).Select(Fields);
        return key >= 0 && rows.All(IsAsWritten);

        bool IsAsWritten(List<string> row) =>
            row.Count == header.Count && row[key] != "" && WrittenTime.IsMatch(row[time]);
    }

    private static List<string> Fields(string line) => [.. CsvField.Matches(line).Select(field => field.Value)];
}
