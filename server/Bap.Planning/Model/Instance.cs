using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Model;

/// <summary>Everything that a plan is made from.</summary>
public sealed record Instance(IReadOnlyList<Ship> Ships, IReadOnlyList<Berth> Berths, Settings Settings)
{
    /// <summary>When re-planning: no ship that has not berthed yet may start before this.</summary>
    public Instant? Now { get; init; }

    public TideTable Tides { get; init; } = TideTable.Empty;

    /// <summary>Plans do not look at these: the ships have their values already.</summary>
    public IReadOnlyList<Service> Services { get; init; } = [];

    /// <summary>
    /// The visits whose berth and start every plan has: those that have begun, and those with a pinned start. Their
    /// positions and cranes may be left open.
    /// </summary>
    public IEnumerable<Visit> FixedVisits =>
        from ship in CallingShips
        where ship.FixedStart is not null
        join berth in Berths on ship.FixedBerthId equals berth.Id
        where this.CanServe(berth, ship)
        select VisitTiming.VisitAt(ship, berth, ship.FixedPlacementAt(berth, ship.FixedStart!.Value), this);

    /// <summary>The ships that a plan must serve or list as unserved.</summary>
    public IEnumerable<Ship> CallingShips => Ships.Where(ship => ship.Status != ShipStatus.Cancelled);
}

/// <summary>What holds for all ships and berths of an instance.</summary>
public sealed record Settings
{
    public DateTimeZone Zone { get; init; } = DateTimeZone.Utc;

    public string Currency { get; init; } = "";

    /// <summary>How long a berth stays empty between two ships.</summary>
    public Duration Gap { get; init; }

    public Weights Weights { get; init; } = new(1, 10, 10);

    /// <summary>The depth of the approach below chart datum, in metres. It counts only with a tide table.</summary>
    public decimal? ChannelDepth { get; init; }

    /// <summary>The metres of water that a ship keeps under its keel in the approach.</summary>
    public decimal UnderKeel { get; init; }

    /// <summary>Added to each height of the tide table, to make it a height above chart datum.</summary>
    public decimal TideDatum { get; init; }

    /// <summary>
    /// When nobody berths or sails, as in fog. Work goes on. They may overlap, and come in any order.
    /// </summary>
    public IReadOnlyList<Interval> NoMovements
    {
        get => Stops;
        init => Stops = new(value);
    }

    /// <summary>A re-plan moves a ship only to save this much of a typical ship's time. Null for the default.</summary>
    public Duration? ChangeThreshold { get; init; }

    /// <summary>For how long from now a re-plan keeps ships in their place and time, unless it is told.</summary>
    public Duration Freeze { get; init; }

    /// <summary>Whether times are shown as minutes from the Unix epoch, as benchmark files count them.</summary>
    public bool PlainUnits { get; init; }

    internal Periods Stops { get; private init; } = Periods.None;
}

/// <summary>The factors of the three terms of the cost that have one.</summary>
public sealed record Weights(decimal Service, decimal Lateness, decimal Overtime);
