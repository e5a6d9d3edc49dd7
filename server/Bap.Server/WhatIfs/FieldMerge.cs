using System.Collections;
using Bap.Server.Operations;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Bap.Server.WhatIfs;

/// <summary>One row in the merge base, the what-if and the original.</summary>
internal sealed record RowVersions<T>(T Base, T WhatIf, T Original)
    where T : IMessage;

/// <summary>
/// Merges a row by field, and its lists by item. What it takes from the what-if goes into the original and the base.
/// </summary>
/// <param name="force">Whether the what-if wins a clash.</param>
internal sealed class FieldMerge(ValueText text, bool force)
{
    public V1.EditOutcome OutcomeOfClash => force ? V1.EditOutcome.Forced : V1.EditOutcome.Clash;

    /// <returns>The edits, without their subject.</returns>
    public List<V1.WhatIfEdit> Merge<T>(RowVersions<T> row)
        where T : IMessage =>
        [.. row.Original.Descriptor.Fields.InDeclarationOrder().SelectMany(field => Merge(row, field))];

    public List<V1.WhatIfEdit> Merge<T>(RowVersions<T> row, FieldDescriptor field)
        where T : IMessage
    {
        if (HasParts(field))
        {
            var parts = new RowVersions<IMessage>(PartsOf(row.Base), PartsOf(row.WhatIf), PartsOf(row.Original));
            var edits = Merge(parts);
            edits.ForEach(edit => edit.Field = field.Name);
            return edits;
        }

        var found = IsSetOfItems(field) ? MergeItems(row, field) : [MergeValue(row, field)];
        return [.. found.OfType<V1.WhatIfEdit>()];

        IMessage PartsOf(IMessage message)
        {
            if (field.ValueIn(message) is null)
                field.SetIn(message, field.MessageType.Parser.ParseFrom(ByteString.Empty));
            return (IMessage)field.ValueIn(message)!;
        }
    }

    private static bool HasParts(FieldDescriptor field) =>
        field.FieldType == FieldType.Message
        && field.MessageType.Name is nameof(V1.Weights) or nameof(V1.Periods) or nameof(V1.Ship);

    // Rules of opening hours depend on their order, and two tide tables do not mix.
    private static bool IsSetOfItems(FieldDescriptor field) =>
        field.IsRepeated
        && field.MessageType != V1.HoursRule.Descriptor
        && field.MessageType != V1.TidePoint.Descriptor;

    /// <summary>Items with one key are versions of each other. A closure has none but its whole value.</summary>
    private static object KeyOf(object item) => item switch
    {
        V1.Mark mark => mark.Name,
        V1.BerthHandling own => own.BerthId,
        V1.BerthPosition own => own.BerthId,
        V1.CraneTime time => time.Cranes,
        V1.DepthStretch depth => depth.Stretch,
        _ => item,
    };

    private static OrderedDictionary<object, object> ItemsOf(IMessage row, FieldDescriptor field) => new(
        ((IList)field.Accessor.GetValue(row)).Cast<object>()
            .DistinctBy(KeyOf)
            .Select(item => KeyValuePair.Create(KeyOf(item), item)));

    private V1.WhatIfEdit? MergeValue<T>(RowVersions<T> row, FieldDescriptor field)
        where T : IMessage
    {
        var wanted = field.ValueIn(row.WhatIf);
        if (Equals(wanted, field.ValueIn(row.Base)))
            return null;

        var edit = Compare(field, field.ValueIn(row.Base), wanted, field.ValueIn(row.Original));
        if (edit?.Outcome != V1.EditOutcome.Clash)
        {
            field.SetIn(row.Base, wanted);
            field.SetIn(row.Original, wanted);
        }

        return edit;
    }

    private List<V1.WhatIfEdit?> MergeItems<T>(RowVersions<T> row, FieldDescriptor field)
        where T : IMessage
    {
        var copied = ItemsOf(row.Base, field);
        var wanted = ItemsOf(row.WhatIf, field);
        var held = ItemsOf(row.Original, field);
        var editedKeys = copied.Keys.Union(wanted.Keys)
            .Where(key => !Equals(copied.GetValueOrDefault(key), wanted.GetValueOrDefault(key)))
            .ToList();

        List<V1.WhatIfEdit?> edits = [];
        foreach (var key in editedKeys)
        {
            var item = wanted.GetValueOrDefault(key);
            var edit = Compare(field, copied.GetValueOrDefault(key), item, held.GetValueOrDefault(key));
            edits.Add(edit);
            if (edit?.Outcome == V1.EditOutcome.Clash)
                continue;

            Put(copied, key, item);
            Put(held, key, item);
        }

        if (editedKeys.Count > 0)
        {
            field.SetIn(row.Base, copied.Values.ToList());
            field.SetIn(row.Original, held.Values.ToList());
        }

        return edits;

        static void Put(OrderedDictionary<object, object> items, object key, object? item)
        {
            if (item is null)
                items.Remove(key);
            else
                items[key] = item;
        }
    }

    /// <summary>For a value that the what-if has changed. Null if the original has the same.</summary>
    private V1.WhatIfEdit? Compare(FieldDescriptor field, object? copied, object? wanted, object? held)
    {
        if (Equals(wanted, held))
            return null;

        var isClash = !Equals(held, copied);
        return new()
        {
            Outcome = isClash ? OutcomeOfClash : V1.EditOutcome.Applied,
            Field = field.Name,
            Description = isClash
                ? text.Clash(field, wanted, held)
                : text.Edit(field, held, wanted, isItem: IsSetOfItems(field)),
        };
    }
}
