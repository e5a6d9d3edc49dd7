namespace Bap.Planning.Validation;

/// <summary>A value that an instance may not hold.</summary>
/// <param name="Index">The row's place among the ships, berths, services or tide points, from 0. Otherwise 0.</param>
/// <param name="Field">The column's name in files, such as <c>cost_per_minute</c> or <c>handling@North</c>.</param>
/// <param name="Message">What is wrong and how to mend it, to be read after the field's name.</param>
public sealed record Fault(InstancePart Part, int Index, string Field, string Message)
{
    internal static Fault OfWhole(string field, string message) => new(InstancePart.Whole, Index: 0, field, message);

    /// <summary>The faults of one row: those of its checks that have a message.</summary>
    internal static IEnumerable<Fault> Among(InstancePart part, int index, (string Field, string? Message)[] checks) =>
        checks.Where(check => check.Message is not null)
            .Select(check => new Fault(part, index, check.Field, check.Message!));
}

/// <summary>Where in an instance a fault lies.</summary>
public enum InstancePart
{
    Whole,
    Settings,
    Ship,
    Berth,

    /// <summary>A point of the tide table, or with the field <c>tides</c> the table as a whole.</summary>
    Tide,
    Service,
}
