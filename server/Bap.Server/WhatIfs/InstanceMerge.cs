using Bap.Server.Mapping;
using Bap.Server.Operations;

namespace Bap.Server.WhatIfs;

/// <summary>A three-way merge of a what-if into its original. All rows have the original's ids.</summary>
internal sealed class InstanceMerge
{
    private readonly RowVersions<V1.Instance> instances;
    private readonly Rows<V1.Ship> ships;
    private readonly Rows<V1.Berth> berths;
    private readonly Rows<V1.Service> services;
    private readonly ValueText text;
    private readonly FieldMerge fields;
    private readonly ShipFacts facts;
    private readonly bool force;
    private readonly List<V1.WhatIfEdit> edits = [];

    private InstanceMerge(RowVersions<V1.Instance> given, bool force)
    {
        this.force = force;
        instances = new(given.Base.Clone(), given.WhatIf.Clone(), given.Original.Clone());
        ships = new(instances, instance => instance.Ships, ship => ship.Id);
        berths = new(instances, instance => instance.Berths, berth => berth.Id);
        services = new(instances, instance => instance.Services, service => service.Id);

        var names = given.Original.Berths.Concat(given.WhatIf.Berths).Concat(given.Base.Berths)
            .DistinctBy(berth => berth.Id)
            .ToDictionary(berth => berth.Id, berth => berth.Name);
        text = new(given.Original.WithoutShips().Settings, names);
        fields = new(text, force);
        facts = new(text);
    }

    /// <param name="force">Whether the what-if wins a clash.</param>
    /// <returns>The original and the base with the edits that were taken. The content is not checked.</returns>
    public static (V1.Instance Merged, V1.Instance NewBase, List<V1.WhatIfEdit> Edits) Of(
        RowVersions<V1.Instance> instances, bool force) => new InstanceMerge(instances, force).Merge();

    private (V1.Instance Merged, V1.Instance NewBase, List<V1.WhatIfEdit> Edits) Merge()
    {
        var (copied, wanted, held) = instances;
        Note("settings", fields.Merge(new RowVersions<V1.Settings>(copied.Settings, wanted.Settings, held.Settings)));
        Note("tides", fields.Merge(instances, V1.Instance.Descriptor.Fields[V1.Instance.TidesFieldNumber]));

        // Ships name berths, so those are added before them and deleted after them.
        foreach (var berth in berths.WhatIf.Values)
            MergeBerth(berth);
        foreach (var service in services.WhatIf.Values)
            MergeService(service);
        foreach (var ship in ships.WhatIf.Values)
            MergeShip(ship);
        foreach (var id in services.DeletedInWhatIf())
            DeleteService(id);
        foreach (var id in ships.DeletedInWhatIf())
            DeleteShip(id);
        foreach (var id in berths.DeletedInWhatIf())
            DeleteBerth(id);

        return (
            With(held, ships.Original.Values, berths.Original.Values, services.Original.Values),
            With(copied, ships.Base.Values, berths.Base.Values, services.Base.Values),
            edits);
    }

    private static V1.Instance With(
        V1.Instance rest, IEnumerable<V1.Ship> ships, IEnumerable<V1.Berth> berths, IEnumerable<V1.Service> services) =>
        new()
        {
            Name = rest.Name,
            Settings = rest.Settings,
            Tides = { rest.Tides },
            Ships = { ships },
            Berths = { berths },
            Services = { services },
        };

    private static V1.WhatIfEdit Edit(V1.EditOutcome outcome, string description) =>
        new() { Outcome = outcome, Description = description };

    private void MergeBerth(V1.Berth wanted)
    {
        var copied = berths.Base.GetValueOrDefault(wanted.Id);
        if (berths.Original.TryGetValue(wanted.Id, out var held))
        {
            berths.Base.TryAdd(wanted.Id, new() { Id = wanted.Id });
            Note(held, fields.Merge(new RowVersions<V1.Berth>(berths.Base[wanted.Id], wanted, held)));
            return;
        }

        if (copied is null)
            Note(wanted, Edit(V1.EditOutcome.Applied, "added"));
        else if (!wanted.Equals(copied))
            Note(wanted, Edit(fields.OutcomeOfClash, "changed in the what-if, deleted in the original"));
        else if (ships.WhatIf.Values.FirstOrDefault(ship => NewlyNames(ship, wanted)) is { } user)
            Note(wanted, Edit(fields.OutcomeOfClash, $"used by {user.Name} in the what-if, deleted in the original"));
        else
            return;

        if (copied is null || force)
            berths.Take(wanted);
    }

    private void MergeService(V1.Service wanted)
    {
        var copied = services.Base.GetValueOrDefault(wanted.Id);
        if (services.Original.TryGetValue(wanted.Id, out var held))
        {
            services.Base.TryAdd(wanted.Id, new() { Id = wanted.Id });
            Note(held.Label(), fields.Merge(new RowVersions<V1.Service>(services.Base[wanted.Id], wanted, held)));
        }
        else if (!wanted.Equals(copied))
        {
            var edit = copied is null
                ? Edit(V1.EditOutcome.Applied, "added")
                : Edit(fields.OutcomeOfClash, "changed in the what-if, deleted in the original");
            Note(wanted.Label(), [edit]);
            if (edit.Outcome != V1.EditOutcome.Clash)
                services.Take(wanted);
        }
    }

    private void DeleteService(string id)
    {
        if (services.Original.TryGetValue(id, out var held))
        {
            var edit = Deletion(isUnchanged: held.Equals(services.Base[id]));
            Note(held.Label(), [edit]);
            if (edit.Outcome == V1.EditOutcome.Clash)
                return;
        }

        services.Delete(id);
    }

    private bool NewlyNames(V1.Ship ship, V1.Berth berth) =>
        BerthReferences.Of(new V1.Ship(ship) { ActualBerthId = "" }).Contains(berth.Id)
        && !BerthReferences.Of(ships.Base.GetValueOrDefault(ship.Id) ?? new()).Contains(berth.Id);

    private void MergeShip(V1.Ship wanted)
    {
        var copied = ships.Base.GetValueOrDefault(wanted.Id);
        if (wanted.Equals(copied))
            return;

        if (ships.Original.TryGetValue(wanted.Id, out var held))
        {
            ships.Base.TryAdd(wanted.Id, new() { Id = wanted.Id });
            var row = new RowVersions<V1.Ship>(ships.Base[wanted.Id], wanted, held);
            Note(held, facts.SetAside(row));
            ForgetDeletedBerths(wanted, fallback: row.Base);
            Note(held, fields.Merge(row));
            return;
        }

        var leftOut = facts.SetAside(new(copied ?? new(), wanted, copied ?? new()));
        ForgetDeletedBerths(wanted, fallback: new());
        if (copied is null)
            Note(wanted, Edit(V1.EditOutcome.Applied, $"added, ETA {text.Of(wanted.Arrival)}"));
        else if (!wanted.Equals(copied))
            Note(wanted, Edit(fields.OutcomeOfClash, "changed in the what-if, deleted in the original"));
        else
            return;

        if (copied is null || force)
        {
            ships.Take(wanted);
            Note(wanted, leftOut);
        }
    }

    private void ForgetDeletedBerths(V1.Ship ship, V1.Ship fallback)
    {
        foreach (var id in BerthReferences.Of(ship).Where(id => !berths.Original.ContainsKey(id)).ToList())
            BerthReferences.Remove(ship, id, fallback);
    }

    private void DeleteShip(string id)
    {
        if (ships.Original.TryGetValue(id, out var held))
        {
            var edit = ShipFacts.HasAny(held)
                ? Edit(V1.EditOutcome.Fact, $"deleted, but it {facts.LastOf(held)} in the original")
                : Deletion(isUnchanged: held.Equals(ships.Base[id]));
            Note(held, edit);
            if (edit.Outcome is V1.EditOutcome.Fact or V1.EditOutcome.Clash)
                return;
        }

        ships.Delete(id);
    }

    private void DeleteBerth(string id)
    {
        if (berths.Original.TryGetValue(id, out var held))
        {
            var users = ships.Original.Values.Where(ship => BerthReferences.Of(ship).Contains(id)).ToList();
            var edit = (users.Find(ship => ship.ActualBerthId == id), users) switch
            {
                ({ } berthed, _) =>
                    Edit(V1.EditOutcome.Fact, $"deleted, but {berthed.Name} berthed there in the original"),
                (_, [var user, ..]) =>
                    Edit(fields.OutcomeOfClash, $"deleted in the what-if, used by {user.Name} in the original"),
                _ => Deletion(isUnchanged: held.Equals(berths.Base[id])),
            };
            Note(held, edit);
            if (edit.Outcome is V1.EditOutcome.Fact or V1.EditOutcome.Clash)
                return;

            users.ForEach(ship => BerthReferences.Remove(ship, id, fallback: new()));
        }

        berths.Delete(id);
    }

    private V1.WhatIfEdit Deletion(bool isUnchanged) => isUnchanged
        ? Edit(V1.EditOutcome.Applied, "deleted")
        : Edit(fields.OutcomeOfClash, "deleted in the what-if, changed in the original");

    private void Note(V1.Ship ship, params List<V1.WhatIfEdit> found)
    {
        found.ForEach(edit => edit.ShipId = ship.Id);
        Note(ship.Name, found);
    }

    private void Note(V1.Berth berth, params List<V1.WhatIfEdit> found)
    {
        found.ForEach(edit => edit.BerthId = berth.Id);
        Note($"berth {berth.Name}", found);
    }

    private void Note(string subject, List<V1.WhatIfEdit> found)
    {
        found.ForEach(edit => edit.Subject = subject);
        edits.AddRange(found);
    }
}
