using Bap.V1;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Bap.Tui.State;

/// <summary>A row that someone else changed after the planner saw it.</summary>
/// <param name="Seen">The row as the planner saw it, which is the base of a three-way merge.</param>
internal sealed record EditConflict(Instance Instance, Change Seen, Change Theirs, Change Mine)
{
    /// <summary>The row with both edits, or null if they are of the same field, or one deletes it.</summary>
    public Change? Merge()
    {
        if (MergeShips(Seen.PutShip, Theirs.PutShip, Mine.PutShip) is { } ship)
            return new() { PutShip = ship };
        if (MergeFields(Seen.PutBerth, Theirs.PutBerth, Mine.PutBerth) is { } berth)
            return new() { PutBerth = berth };
        if (MergeServices(Seen.PutService, Theirs.PutService, Mine.PutService) is { } service)
            return new() { PutService = service };
        if (MergeFields(Seen.Settings, Theirs.Settings, Mine.Settings) is { } settings)
            return new() { Settings = settings };
        return null;
    }

    /// <summary>Only own values are merged. The server then gives the ship its service's again.</summary>
    private static Ship? MergeShips(Ship? seen, Ship? theirs, Ship? mine)
    {
        var merged = MergeFields(seen?.OwnValues(), theirs?.OwnValues(), mine?.OwnValues());
        if (merged is null || (theirs!.Terms ?? mine!.Terms) is not { } terms)
            return merged;

        // A call that has sailed needs its terms, since it keeps them.
        merged.Terms = terms.Clone();
        merged.Terms.OwnDefaults.AddRange(mine!.Terms?.OwnDefaults.Except(terms.OwnDefaults) ?? []);
        return merged;
    }

    /// <summary>Each of the values for its ships counts as a field.</summary>
    private static Service? MergeServices(Service? seen, Service? theirs, Service? mine)
    {
        var merged = MergeFields(WithoutValues(seen), WithoutValues(theirs), WithoutValues(mine));
        if (merged is null || MergeFields(seen!.Values, theirs!.Values, mine!.Values) is not { } values)
            return null;
        return new(merged) { Values = values };

        static Service? WithoutValues(Service? service) => service is null ? null : new(service) { Values = null };
    }

    private static T? MergeFields<T>(T? seen, T? theirs, T? mine)
        where T : class, IMessage<T>, new()
    {
        if (seen is null || theirs is null || mine is null)
            return null;

        var merged = new T();
        foreach (var field in merged.Descriptor.Fields.InFieldNumberOrder())
        {
            var seenValue = WithOnly(field, seen);
            var theirValue = WithOnly(field, theirs);
            var myValue = WithOnly(field, mine);
            var changedByThem = !theirValue.Equals(seenValue);
            var changedByMe = !myValue.Equals(seenValue);
            if (changedByThem && changedByMe && !myValue.Equals(theirValue))
                return null;
            merged.MergeFrom(changedByMe ? myValue : theirValue);
        }

        return merged;
    }

    /// <summary>A copy with every other field cleared, so that fields of any type compare and merge alike.</summary>
    private static T WithOnly<T>(FieldDescriptor field, T message)
        where T : IMessage<T>
    {
        var copy = message.Clone();
        foreach (var other in copy.Descriptor.Fields.InFieldNumberOrder().Where(other => other != field))
            other.Accessor.Clear(copy);
        return copy;
    }
}

/// <summary>The planner's answer to a <see cref="EditConflict"/>.</summary>
internal enum Resolution
{
    GoBack,
    KeepTheirs,
    KeepMine,
    KeepBoth,
}
