using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Storage;
using Google.Protobuf;
using static Bap.V1.Change;

namespace Bap.Server.Instances;

/// <summary>Works out the content that a request asks for, and checks it.</summary>
internal static class Edits
{
    public static V1.Instance Create(V1.Instance? asked)
    {
        if (asked is null)
            throw new InvalidRequestException("instance", "instance is required");

        var shipIds = new Numbering(asked.Ships.Select(ship => ship.Id));
        foreach (var ship in asked.Ships)
            ship.Id = shipIds.Fill(ship.Id);

        var berthIds = new Numbering(asked.Berths.Select(berth => berth.Id));
        foreach (var berth in asked.Berths)
            berth.Id = berthIds.Fill(berth.Id);

        var serviceIds = new Numbering(asked.Services.Select(service => service.Id));
        foreach (var service in asked.Services)
            service.Id = serviceIds.Fill(service.Id);

        return asked.Normalize();
    }

    public static V1.Instance Apply(IReadOnlyList<V1.Change> changes, V1.Instance newest, UsedIds used)
    {
        var name = newest.Name;
        var settings = newest.Settings;
        var tides = newest.Tides;
        var ships = Slots(used.Ships, newest.Ships.ToDictionary(ship => ship.Id));
        var berths = Slots(used.Berths, newest.Berths.ToDictionary(berth => berth.Id));
        var services = Slots(used.Services, newest.Services.ToDictionary(service => service.Id));
        var serviceIds = new Numbering([.. used.Services, .. changes.Select(change => change.PutService?.Id ?? "")]);
        var shipIds = new Numbering([.. used.Ships, .. changes.Select(change => change.PutShip?.Id ?? "")]);
        var berthIds = new Numbering([.. used.Berths, .. changes.Select(change => change.PutBerth?.Id ?? "")]);
        var lastShips = newest.Ships.Concat(used.Deleted.Ships).ToDictionary(ship => ship.Id);
        var lastBerths = newest.Berths.Concat(used.Deleted.Berths).ToDictionary(berth => berth.Id);
        List<Violation> violations = [];

        foreach (var (index, change) in changes.Index())
        {
            violations.AddRange(CheckClearFields(change, index));
            switch (change.ChangeCase)
            {
                case ChangeOneofCase.PutShip:
                    var shipId = shipIds.Fill(change.PutShip.Id);
                    change.PutShip.Id = shipId;
                    lastShips[shipId] =
                        KeptFields.Merge(change.PutShip, lastShips.GetValueOrDefault(shipId), change.ClearFields);
                    ships[shipId] = lastShips[shipId];
                    break;
                case ChangeOneofCase.PutBerth:
                    var berthId = berthIds.Fill(change.PutBerth.Id);
                    change.PutBerth.Id = berthId;
                    lastBerths[berthId] =
                        KeptFields.Merge(change.PutBerth, lastBerths.GetValueOrDefault(berthId), change.ClearFields);
                    berths[berthId] = lastBerths[berthId];
                    break;
                case ChangeOneofCase.PutService:
                    change.PutService.Id = serviceIds.Fill(change.PutService.Id);
                    services[change.PutService.Id] = change.PutService;
                    break;
                case ChangeOneofCase.DeleteServiceId:
                    Delete(services, "service", change.DeleteServiceId, index);
                    break;
                case ChangeOneofCase.DeleteShipId:
                    Delete(ships, "ship", change.DeleteShipId, index);
                    break;
                case ChangeOneofCase.DeleteBerthId:
                    Delete(berths, "berth", change.DeleteBerthId, index);
                    break;
                case ChangeOneofCase.Settings:
                    settings = settings.Edited(change.Settings);
                    break;
                case ChangeOneofCase.Name:
                    name = change.Name;
                    break;
                case ChangeOneofCase.Tides:
                    tides = change.Tides.Points;
                    break;
                default:
                    violations.Add(new($"changes[{index}]", $"change {index + 1} is empty, or of an unknown kind"));
                    break;
            }
        }

        InvalidRequestException.ThrowIfAny(violations);
        return new V1.Instance
        {
            Name = name,
            Settings = settings,
            Ships = { ships.Values.OfType<V1.Ship>() },
            Berths = { berths.Values.OfType<V1.Berth>() },
            Tides = { tides },
            Services = { services.Values.OfType<V1.Service>() },
        }.Normalize(isPublished: newest.InForce is not null);

        void Delete<T>(OrderedDictionary<string, T?> slots, string noun, string id, int index)
            where T : class
        {
            if (slots.ContainsKey(id))
            {
                slots[id] = null;
            }
            else
            {
                violations.Add(
                    new($"changes[{index}].delete_{noun}_id", $"there is no {noun} with the id \"{id}\" to delete"));
            }
        }
    }

    private static IEnumerable<Violation> CheckClearFields(V1.Change change, int index)
    {
        var row = (IMessage?)change.PutShip ?? change.PutBerth;
        return
            from name in change.ClearFields
            where row?.Descriptor.FindFieldByName(name) is null
            select new Violation(
                $"changes[{index}].clear_fields",
                $"clear_fields has \"{name}\", which is no field of a ship or a berth that the change puts");
    }

    /// <summary>A deleted row keeps an empty slot, so that it comes back in its place.</summary>
    private static OrderedDictionary<string, T?> Slots<T>(IEnumerable<string> used, Dictionary<string, T> present)
        where T : class =>
        new(used.Select(id => KeyValuePair.Create(id, present.GetValueOrDefault(id))));
}
