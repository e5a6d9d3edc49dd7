namespace Bap.Client.Plans.Charts;

/// <summary>
/// Gives each shipping line of a plan a colour and a number. Colours repeat or may be missing, but numbers do not.
/// </summary>
public sealed class LineKeys
{
    private const int ToneCount = ChartTone.Line6 - ChartTone.Line1 + 1;

    private readonly Dictionary<string, LineKey> byName;

    public LineKeys(JoinedPlan plan)
    {
        var names = plan.Visits.Select(visit => visit.Ship.Line)
            .Where(name => name is not "")
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Order(StringComparer.OrdinalIgnoreCase);
        All = [.. names.Select((name, index) => new LineKey(name, index + 1, ToneAt(index)))];
        byName = All.ToDictionary(line => line.Name, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>By name.</summary>
    public IReadOnlyList<LineKey> All { get; }

    /// <summary>Null for a ship that has no line.</summary>
    public LineKey? Of(JoinedVisit visit) => byName.GetValueOrDefault(visit.Ship.Line);

    private static ChartTone ToneAt(int index) => ChartTone.Line1 + (byte)(index % ToneCount);
}

public sealed record LineKey(string Name, int Number, ChartTone Tone)
{
    /// <summary>It stands before the names of the line's ships, and before the line's in the legend.</summary>
    public string Mark => $"{Number}:";
}
