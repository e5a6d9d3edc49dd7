using Bap.V1;

namespace Bap.Tui.State;

/// <summary>The states of some rows before and after an edit, as <see cref="InstanceRows"/> gives them.</summary>
internal sealed record Edit(string Description, Change[] Before, Change[] After)
{
    /// <summary>For a change of the draft, which has no rows.</summary>
    public Action? ReverseLocally { get; init; }
}
