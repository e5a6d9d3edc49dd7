using System.Collections;
using Bap.Contracts;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Bap.Server.WhatIfs;

/// <summary>Reads and writes any field of a row, so that one that is added to the protos is merged too.</summary>
internal static class RowFields
{
    /// <summary>Null if it is absent, or an empty text or list.</summary>
    public static object? ValueIn(this FieldDescriptor field, IMessage row)
    {
        var value = field.Accessor.GetValue(row);
        var mayBeAbsent = field.HasPresence || value is string or IList;
        return mayBeAbsent && !field.IsSetIn(row) ? null : value;
    }

    public static void SetIn(this FieldDescriptor field, IMessage row, object? value)
    {
        field.Accessor.Clear(row);
        if (value is IList items)
        {
            foreach (var item in items)
                ((IList)field.Accessor.GetValue(row)).Add(item);
        }
        else if (value is not null)
        {
            field.Accessor.SetValue(row, value);
        }
    }

    public static void Copy(IMessage source, IMessage target, Func<FieldDescriptor, bool> isWanted)
    {
        foreach (var field in source.Descriptor.Fields.InFieldNumberOrder().Where(isWanted))
            field.SetIn(target, field.ValueIn(source));
    }
}
