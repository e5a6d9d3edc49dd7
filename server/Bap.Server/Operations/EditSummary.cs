using System.Collections;
using Bap.Contracts;
using Bap.Planning.Model;
using Bap.Server.Mapping;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Bap.Server.Operations;

/// <summary>Words an edit for the log, with the values that it replaced.</summary>
internal sealed class EditSummary
{
    private const int MostRowsNamed = 5;

    private readonly ValueText text;

    private EditSummary(V1.Instance before, V1.Instance after)
    {
        var berths = after.Berths.UnionBy(before.Berths, berth => berth.Id);
        text = new(after.WithoutShips().Settings, berths.ToDictionary(berth => berth.Id, berth => berth.Name));
    }

    public static string OfNew(V1.Instance content) =>
        $"made it, with {Wording.Count(content.ShipCount, "ship")} and {Wording.Count(content.BerthCount, "berth")}";

    public static string Of(V1.Instance before, V1.Instance after)
    {
        var edits = new EditSummary(before, after).Edits(before, after).ToList();
        var more = edits.Count > MostRowsNamed ? $"; and {edits.Count - MostRowsNamed:N0} more" : "";
        return string.Join("; ", edits.Take(MostRowsNamed)) + more;
    }

    // What a ship has from its service follows from other edits.
    private static IEnumerable<V1.Ship> OwnValues(V1.Instance instance) =>
        instance.Ships.Select(ServiceMapping.OwnValues);

    private IEnumerable<string> Edits(V1.Instance before, V1.Instance after)
    {
        if (before.Name != after.Name)
            yield return $"renamed it from \"{before.Name}\" to \"{after.Name}\"";
        if (!before.Settings.Equals(after.Settings))
            yield return $"changed the settings: {Fields(before.Settings, after.Settings)}";
        if (!before.Tides.Equals(after.Tides))
            yield return after.Tides.Count == 0 ? "removed the tide table" : "replaced the tide table";

        var berths = RowEdits(before.Berths, after.Berths, berth => berth.Id, berth => berth.Label());
        var services = RowEdits(before.Services, after.Services, service => service.Id, service => service.Label());
        var ships = RowEdits(OwnValues(before), OwnValues(after), ship => ship.Id, ship => ship.Label());
        foreach (var edit in berths.Concat(services).Concat(ships))
            yield return edit;
    }

    private IEnumerable<string> RowEdits<T>(
        IEnumerable<T> before, IEnumerable<T> after, Func<T, string> idOf, Func<T, string> labelOf)
        where T : IMessage
    {
        var unmatched = before.ToDictionary(idOf);
        foreach (var row in after)
        {
            if (!unmatched.Remove(idOf(row), out var old))
                yield return $"added {labelOf(row)}";
            else if (!old.Equals(row))
                yield return $"changed {labelOf(row)}: {Fields(old, row)}";
        }

        foreach (var row in unmatched.Values)
            yield return $"deleted {labelOf(row)}";
    }

    private string Fields(IMessage before, IMessage after)
    {
        var changed =
            from field in after.Descriptor.Fields.InFieldNumberOrder()
            where field.IsSetIn(before) != field.IsSetIn(after)
                || !field.Accessor.GetValue(before)?.Equals(field.Accessor.GetValue(after)) == true
            select field.FieldType == FieldType.Message && field.MessageType == V1.Ship.Descriptor
                ? Fields((IMessage)field.Accessor.GetValue(before), (IMessage)field.Accessor.GetValue(after))
                : $"{ValueText.NameOf(field)} {Value(field, after)} (was {Value(field, before)})";
        return string.Join(", ", changed);
    }

    private string Value(FieldDescriptor field, IMessage row) => field.Accessor.GetValue(row) switch
    {
        not bool when !field.IsSetIn(row) => "none",
        V1.Weights weights => $"{weights.Service},{weights.Lateness},{weights.Overtime}",
        V1.Periods periods => Wording.Count(periods.Periods_.Count, "period"),
        IList list when list is not IList<V1.HoursRule> => Wording.Count(list.Count, "item"),
        var value => text.Of(field, value),
    };
}
