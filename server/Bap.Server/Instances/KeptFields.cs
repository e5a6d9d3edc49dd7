using System.Collections;
using Bap.Contracts;
using Bap.Server.Mapping;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Bap.Server.Instances;

/// <summary>
/// Keeps a program that puts a row from erasing the fields that it does not know. Each of the
/// <see cref="LaterFields"/> keeps its stored value, unless the row sets it or the change says to clear it.
/// </summary>
internal static class KeptFields
{
    /// <param name="stored">Null for a new ship.</param>
    public static V1.Ship Merge(V1.Ship sent, V1.Ship? stored, IList<string> cleared)
    {
        if (stored is null)
            return sent;

        // A position and cranes belong to a berth, and mean nothing at another one.
        var keepable = stored.Clone();
        if (sent.PinnedBerthId != stored.PinnedBerthId)
            ClearPinnedPlace(keepable);
        if (sent.ActualBerthId != stored.ActualBerthId)
            ClearActualPlace(keepable);
        var ship = MergeRow(sent, keepable, cleared);

        // The released console sends back what it does not know, also when it has just removed the berth.
        if (sent.PinnedBerthId is "" && stored.PinnedBerthId is not "")
            ClearPinnedPlace(ship);
        if (sent.ActualBerthId is "" && stored.ActualBerthId is not "")
            ClearActualPlace(ship);
        return ship;
    }

    /// <param name="stored">Null for a new berth.</param>
    public static V1.Berth Merge(V1.Berth sent, V1.Berth? stored, IList<string> cleared) =>
        stored is null ? sent : MergeRow(sent, stored, cleared);

    private static T MergeRow<T>(T sent, T stored, IList<string> cleared)
        where T : IMessage<T>
    {
        var row = sent.Clone();
        foreach (var field in LaterFields.Of(row).Where(field => field.IsSetIn(stored)))
        {
            var keeps = field.IsSetIn(row) ? RepeatsStoredList(field, row, stored) : !cleared.Contains(field.Name);
            if (keeps)
                Copy(field, stored, row);
        }

        return row;
    }

    // When the released console merges two edits of a row, it repeats each list that it does not know several times.
    private static bool RepeatsStoredList(FieldDescriptor field, IMessage row, IMessage stored) =>
        field.Accessor.GetValue(row) is IList sent
        && field.Accessor.GetValue(stored) is IList items
        && sent.Cast<object>().Chunk(items.Count).All(chunk => chunk.SequenceEqual(items.Cast<object>()));

    private static void Copy(FieldDescriptor field, IMessage source, IMessage target)
    {
        var value = field.Accessor.GetValue(source);
        if (value is not IList items)
        {
            field.Accessor.SetValue(target, value);
            return;
        }

        var list = (IList)field.Accessor.GetValue(target);
        list.Clear();
        foreach (var item in items)
            list.Add(item);
    }

    private static void ClearPinnedPlace(V1.Ship ship)
    {
        ship.ClearPinnedPosition();
        ship.PinnedMark = "";
    }

    private static void ClearActualPlace(V1.Ship ship)
    {
        ship.ClearActualPosition();
        ship.ClearActualCranes();
        ship.ClearActualFirstCrane();
    }
}
