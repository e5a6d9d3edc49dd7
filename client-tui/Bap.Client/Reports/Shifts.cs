using Bap.Client.Text;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Client.Reports;

/// <summary>How one time or place differs from another, in words.</summary>
internal static class Shifts
{
    /// <summary><c>2:10 later</c></summary>
    public static string Of(Timestamp before, Timestamp after, PortClock clock) => after < before
        ? $"{clock.Span(before - after)} earlier"
        : $"{clock.Span(after - before)} later";

    /// <summary>Only what differs: <c>from 0 to 310 m, 3 cranes instead of 2, 2:10 later</c>.</summary>
    public static string Of(VisitChange change, InstanceNames names)
    {
        if (change is { Before: null, After: not null })
            return $"new: {names.Place(change, change.After)}";
        if (change is not { Before: { } before, After: { } after })
            return names.Place(change, change.After);

        List<string> parts = [];
        if (after.BerthName != before.BerthName || after.HasPosition != before.HasPosition)
            parts.Add($"to {after.BerthName}{(after.HasPosition ? $" at {after.Position:0.##} m" : "")}");
        else if (after.Position != before.Position)
            parts.Add($"from {before.Position:0.##} to {after.Position:0.##} m");
        if (after.Cranes != before.Cranes)
            parts.Add($"{Numbers.Count(after.Cranes, "crane")} instead of {before.Cranes}");
        if (after.Start != before.Start)
            parts.Add(Of(before.Start, after.Start, names.Clock));
        return string.Join(", ", parts);
    }
}
