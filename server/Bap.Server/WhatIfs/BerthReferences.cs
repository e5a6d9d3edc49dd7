namespace Bap.Server.WhatIfs;

/// <summary>The fields in which a ship names a berth.</summary>
internal static class BerthReferences
{
    public static IEnumerable<string> Of(V1.Ship ship)
    {
        string[] ids =
        [
            ship.ActualBerthId,
            ship.PinnedBerthId,
            ship.PreferredBerthId,
            .. ship.BerthHandlings.Select(own => own.BerthId),
            .. ship.BerthPreferredPositions.Select(own => own.BerthId),
        ];
        return ids.Where(id => id is not "");
    }

    public static void Replace(V1.Ship ship, Func<string, string> newId)
    {
        ship.ActualBerthId = Replaced(ship.ActualBerthId);
        ship.PinnedBerthId = Replaced(ship.PinnedBerthId);
        ship.PreferredBerthId = Replaced(ship.PreferredBerthId);
        foreach (var own in ship.BerthHandlings)
            own.BerthId = newId(own.BerthId);
        foreach (var own in ship.BerthPreferredPositions)
            own.BerthId = newId(own.BerthId);

        string Replaced(string id) => id is "" ? "" : newId(id);
    }

    /// <summary>Makes a ship name a berth no longer, except as a fact.</summary>
    /// <param name="fallback">Has the pin and the preferred berth that it gets instead.</param>
    public static void Remove(V1.Ship ship, string berthId, V1.Ship fallback)
    {
        if (ship.PinnedBerthId == berthId)
            RowFields.Copy(fallback, ship, field => field.Name.StartsWith("pinned_", StringComparison.Ordinal));
        if (ship.PreferredBerthId == berthId)
            ship.PreferredBerthId = fallback.PreferredBerthId;
        foreach (var own in ship.BerthHandlings.Where(own => own.BerthId == berthId).ToList())
            ship.BerthHandlings.Remove(own);
        foreach (var own in ship.BerthPreferredPositions.Where(own => own.BerthId == berthId).ToList())
            ship.BerthPreferredPositions.Remove(own);
    }
}
