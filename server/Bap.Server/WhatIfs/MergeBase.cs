using Bap.Server.Mapping;

namespace Bap.Server.WhatIfs;

/// <summary>What a what-if's edits are counted from: the copy, with the edits that have been adopted so far.</summary>
/// <param name="Content">Its rows have the original's ids.</param>
/// <param name="ShipIds">By a ship's id in the what-if, its id in the original.</param>
/// <param name="BerthIds">The same for berths.</param>
/// <param name="ServiceIds">The same for services.</param>
internal sealed record MergeBase(
    V1.Instance Content,
    Dictionary<string, string> ShipIds,
    Dictionary<string, string> BerthIds,
    Dictionary<string, string> ServiceIds)
{
    /// <param name="copy">The what-if as it was made.</param>
    public static MergeBase Of(V1.Instance copy) => new(
        WithOwnValues(copy),
        copy.Ships.ToDictionary(ship => ship.Id, ship => ship.Id),
        copy.Berths.ToDictionary(berth => berth.Id, berth => berth.Id),
        copy.Services.ToDictionary(service => service.Id, service => service.Id));

    /// <summary>What a ship has from its service is no edit of the ship, and follows again after the merge.</summary>
    public static V1.Instance WithOwnValues(V1.Instance instance)
    {
        var own = instance.Clone();
        own.Ships.Clear();
        own.Ships.AddRange(instance.Ships.Select(ship => ship.OwnValues().Clone()));
        return own;
    }

    /// <summary>A what-if's rows with the original's ids. Each must have one.</summary>
    public V1.Instance WithOriginalIds(V1.Instance whatIf)
    {
        var mapped = WithOwnValues(whatIf);
        foreach (var berth in mapped.Berths)
            berth.Id = BerthIds[berth.Id];
        foreach (var ship in mapped.Ships)
        {
            ship.Id = ShipIds[ship.Id];
            BerthReferences.Replace(ship, id => BerthIds[id]);
        }

        foreach (var service in mapped.Services)
        {
            service.Id = ServiceIds[service.Id];
            BerthReferences.Replace(service.Values, id => BerthIds[id]);
        }

        return mapped;
    }

    /// <summary>The same for a plan's visits. One whose ship or berth has none is left out.</summary>
    public IEnumerable<V1.Visit> WithOriginalIds(IEnumerable<V1.Visit> visits) =>
        from visit in visits
        where ShipIds.ContainsKey(visit.ShipId) && BerthIds.ContainsKey(visit.BerthId)
        select new V1.Visit(visit) { ShipId = ShipIds[visit.ShipId], BerthId = BerthIds[visit.BerthId] };

    /// <summary>The same for a re-plan's changes.</summary>
    public IEnumerable<V1.VisitChange> WithOriginalIds(IEnumerable<V1.VisitChange> changes) =>
        from change in changes
        where ShipIds.ContainsKey(change.ShipId)
        select new V1.VisitChange(change)
        {
            ShipId = ShipIds[change.ShipId],
            Before = WithOriginalId(change.Before),
            After = WithOriginalId(change.After),
        };

    private V1.Place? WithOriginalId(V1.Place? place) =>
        place is null ? null : new(place) { BerthId = BerthIds.GetValueOrDefault(place.BerthId, "") };
}
