using Bap.Planning;

namespace Bap.Formats;

/// <summary>What an import understood. The findings are in the order of their lines.</summary>
/// <param name="Instance">Null exactly when there are faults.</param>
public sealed record ImportResult(Instance? Instance, IReadOnlyList<Finding> Faults, IReadOnlyList<Finding> Warnings);
