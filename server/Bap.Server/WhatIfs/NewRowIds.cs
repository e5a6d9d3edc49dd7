using Bap.Formats;
using Bap.Server.Instances;
using Bap.Server.Mapping;
using Bap.Server.Storage;

namespace Bap.Server.WhatIfs;

/// <summary>
/// Gives the rows that a what-if has added their ids in the original. A berth or a call that the original has added too
/// is the same row, as when both read the same line-up.
/// </summary>
internal static class NewRowIds
{
    public static void Assign(MergeBase basis, V1.Instance whatIf, V1.Instance original, UsedIds used)
    {
        var otherBerths = original.Berths.ExceptBy(basis.BerthIds.Values, berth => berth.Id).ToList();
        var berthIds = new Numbering(used.Berths.Concat(basis.BerthIds.Values));
        foreach (var berth in whatIf.Berths.Where(berth => !basis.BerthIds.ContainsKey(berth.Id)))
        {
            var same = otherBerths.Find(other => other.Name.Equals(berth.Name, StringComparison.OrdinalIgnoreCase));
            basis.BerthIds[berth.Id] = berthIds.Fill(same?.Id ?? "");
        }

        var otherServices = original.Services.ExceptBy(basis.ServiceIds.Values, service => service.Id).ToList();
        var serviceIds = new Numbering(used.Services.Concat(basis.ServiceIds.Values));
        foreach (var service in whatIf.Services.Where(service => !basis.ServiceIds.ContainsKey(service.Id)))
        {
            var same = otherServices.Find(other =>
                other.Name.Equals(service.Name, StringComparison.OrdinalIgnoreCase)
                && other.Opens.Equals(service.Opens));
            basis.ServiceIds[service.Id] = serviceIds.Fill(same?.Id ?? "");
        }

        var added = whatIf.ToDomain().Ships.Where(ship => !basis.ShipIds.ContainsKey(ship.Id)).ToList();
        if (added.Count == 0)
            return;

        var otherShips = original.ToDomain().Ships.ExceptBy(basis.ShipIds.Values, ship => ship.Id);
        var sameCalls = SameCalls.Between([.. otherShips], added);
        var shipIds = new Numbering(used.Ships.Concat(basis.ShipIds.Values));
        foreach (var ship in added)
            basis.ShipIds[ship.Id] = shipIds.Fill(sameCalls.GetValueOrDefault(ship.Id, ""));
    }
}
