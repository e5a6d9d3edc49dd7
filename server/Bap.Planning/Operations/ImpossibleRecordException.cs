namespace Bap.Planning.Operations;

/// <summary>What a planner wants to record cannot be so, or does not say enough.</summary>
/// <param name="field">The part of the request that is at fault.</param>
public sealed class ImpossibleRecordException(string field, string message) : Exception(message)
{
    public string Field { get; } = field;
}
