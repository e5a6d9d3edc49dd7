using Bap.Contracts;
using Bap.V1;
using static Bap.V1.Change;

namespace Bap.Tui.State;

/// <summary>
/// Looks up the rows of an instance: its ships, berths, services, settings, tide table and name. A row's state is given
/// as the <see cref="Change"/> that would put it in that state, so the state of a missing row is its deletion.
/// </summary>
internal static class InstanceRows
{
    /// <summary>The state, in this instance, of the row that a change is about.</summary>
    public static Change RowOf(this Instance instance, Change change) => change.ChangeCase switch
    {
        ChangeOneofCase.PutShip => instance.ShipRow(change.PutShip.Id),
        ChangeOneofCase.DeleteShipId => instance.ShipRow(change.DeleteShipId),
        ChangeOneofCase.PutBerth => instance.BerthRow(change.PutBerth.Id),
        ChangeOneofCase.DeleteBerthId => instance.BerthRow(change.DeleteBerthId),
        ChangeOneofCase.PutService => instance.ServiceRow(change.PutService.Id),
        ChangeOneofCase.DeleteServiceId => instance.ServiceRow(change.DeleteServiceId),
        ChangeOneofCase.Settings => new() { Settings = instance.Settings },
        ChangeOneofCase.Tides => new() { Tides = new() { Points = { instance.Tides } } },
        _ => new() { Name = instance.Name },
    };

    /// <summary>The change that replaces the stored row whole, and so clears what this one lacks.</summary>
    public static Change ReplacingRowOf(this Change row, Instance instance)
    {
        if (row.Settings is not { } settings)
            return row.Replacing(instance.RowOf(row));

        // The server keeps an absent setting. Read and set again, an absent number is sent as 0, which clears it.
        var whole = new Settings(settings)
        {
            ChannelDepth = settings.ChannelDepth,
            UnderKeel = settings.UnderKeel,
            TideDatum = settings.TideDatum,
            NoMovements = settings.NoMovements ?? new(),
            ChangeThreshold = settings.ChangeThreshold ?? new(),
            Freeze = settings.Freeze ?? new(),
        };
        return new() { Settings = whole };
    }

    /// <summary>
    /// A change that added a row, with the id that it got in this revision. The newest row comes last.
    /// </summary>
    public static Change WithId(this Instance instance, Change change) => change switch
    {
        { PutShip.Id: "" } => new() { PutShip = instance.Ships[^1] },
        { PutBerth.Id: "" } => new() { PutBerth = instance.Berths[^1] },
        { PutService.Id: "" } => new() { PutService = instance.Services[^1] },
        _ => change,
    };

    /// <summary>
    /// Whether a change is about a call that an instance without its history may lack, before the change or after it.
    /// </summary>
    public static bool NeedsHistoryFor(this Instance instance, Change change) => change switch
    {
        { PutShip.ActualEnd: not null } => true,
        { PutShip.Id: "" } => false,
        _ => instance.RowOf(change).HasDeleteShipId,
    };

    /// <summary>The settings and the berths that differ from those of the revision before.</summary>
    public static Change[] ClosedRowsSince(this Instance instance, Instance before)
    {
        var berths = instance.Berths.Select(berth => new Change { PutBerth = berth });
        return [.. berths.Append(new() { Settings = instance.Settings }).Where(row => !row.Equals(before.RowOf(row)))];
    }

    public static Ship? FindShip(this Instance instance, string id) =>
        instance.Ships.FirstOrDefault(ship => ship.Id == id);

    public static Berth? FindBerth(this Instance instance, string id) =>
        instance.Berths.FirstOrDefault(berth => berth.Id == id);

    private static Change ShipRow(this Instance instance, string id) =>
        instance.FindShip(id) is { } ship ? new() { PutShip = ship } : new() { DeleteShipId = id };

    private static Change BerthRow(this Instance instance, string id) =>
        instance.FindBerth(id) is { } berth ? new() { PutBerth = berth } : new() { DeleteBerthId = id };

    private static Change ServiceRow(this Instance instance, string id) =>
        instance.Services.FirstOrDefault(service => service.Id == id) is { } found
            ? new() { PutService = found }
            : new() { DeleteServiceId = id };
}
