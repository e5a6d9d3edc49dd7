using Bap.V1;

namespace Bap.Tui.State;

/// <summary>What makes a plan a draft that only this console has.</summary>
/// <param name="Message">As the server gave it.</param>
/// <param name="Moves">The moves by hand since the stored plan that it began as.</param>
/// <param name="Origin">That stored plan.</param>
internal sealed record UnsavedDraft(Draft Message, int Moves, Plan Origin);
