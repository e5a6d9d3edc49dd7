using Bap.Contracts;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Bap.Server.Mapping;

/// <summary>
/// The fields of an instance that release 0.1.0 did not have. A field that is added to the protos counts by itself.
/// </summary>
internal static class LaterFields
{
    private static readonly Dictionary<MessageDescriptor, FieldDescriptor[]> ByMessage = new[]
    {
        V1.Instance.Descriptor.FindFieldByNumber(V1.Instance.AuthorFieldNumber),
        V1.Settings.Descriptor.FindFieldByNumber(V1.Settings.OvertimeWeightFieldNumber),
        V1.Ship.Descriptor.FindFieldByNumber(V1.Ship.ActualEndFieldNumber),
        V1.Berth.Descriptor.FindFieldByNumber(V1.Berth.AvailableUntilFieldNumber),
    }.ToDictionary(last => last.ContainingType, FieldsAfter);

    public static IReadOnlyList<FieldDescriptor> Of(IMessage message) => ByMessage[message.Descriptor];

    /// <param name="instance">As it is stored, with no later field at its default.</param>
    public static bool AreUsedBy(V1.Instance instance)
    {
        IEnumerable<IMessage> parts = [instance, instance.Settings, .. instance.Berths, .. instance.Ships];
        return parts.Any(part => Of(part).Any(field => field.IsSetIn(part)));
    }

    private static FieldDescriptor[] FieldsAfter(FieldDescriptor last) =>
        [.. last.ContainingType.Fields.InFieldNumberOrder().Where(field => field.FieldNumber > last.FieldNumber)];
}
