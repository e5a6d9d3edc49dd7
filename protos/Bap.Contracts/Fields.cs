using System.Collections;
using Bap.V1;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Bap.Contracts;

/// <summary>Which fields of a message are set.</summary>
public static class Fields
{
    /// <summary>Whether the field would be on the wire.</summary>
    public static bool IsSetIn(this FieldDescriptor field, IMessage message)
    {
        if (field.HasPresence)
            return field.Accessor.HasValue(message);

        return field.Accessor.GetValue(message) switch
        {
            ICollection items => items.Count > 0,
            string text => text is not "",
            ByteString bytes => !bytes.IsEmpty,
            var number => Convert.ToDouble(number, provider: null) != 0,
        };
    }

    /// <summary>The change, made to replace a stored row whole: it clears the fields that only that row has.</summary>
    public static Change Replacing(this Change change, Change stored)
    {
        var row = (IMessage?)change.PutShip ?? change.PutBerth;
        var old = (IMessage?)stored.PutShip ?? stored.PutBerth;
        if (row is null || old is null)
            return change;

        var lost = row.Descriptor.Fields.InFieldNumberOrder().Where(field => field.IsSetIn(old) && !field.IsSetIn(row));
        return new(change) { ClearFields = { lost.Select(field => field.Name) } };
    }
}
