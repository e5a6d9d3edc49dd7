using Bap.V1;

namespace Bap.Tui.Screens.Now;

/// <summary>A row of the first screen that can be selected.</summary>
/// <param name="Id">Stays the same from one status to the next.</param>
/// <param name="ShipId">The ship that keys work on, if it has one.</param>
internal abstract record NowRow(string Id, string? ShipId);

/// <summary>Of several ships that it is about, keys work on the first.</summary>
internal sealed record AttentionRow(Attention Attention) : NowRow(
    $"{Attention.Kind} {string.Join(' ', Attention.ShipIds)}", Attention.ShipIds.FirstOrDefault())
{
    public bool IsOverdue => Attention.Kind is AttentionKind.BerthingOverdue or AttentionKind.SailingOverdue;
}

/// <param name="Movement">Null for a ship that is alongside or waits.</param>
internal sealed record CallRow(Call Call, Movement? Movement = null)
    : NowRow($"{Call.Ship.Id} {Movement?.Kind}", Call.Ship.Id);
