using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Timing;

/// <summary>The approach to the port, and the drafts that its water floats.</summary>
public sealed class Channel
{
    // Keeps a draft that equals the water from failing on the rounding of a double.
    private const double Tolerance = 1e-9;

    // The deepest draft that floats when the table's height is 0.
    private readonly decimal draftAtZero;

    private Channel(TideTable tides, decimal draftAtZero)
    {
        Tides = tides;
        this.draftAtZero = draftAtZero;
    }

    public TideTable Tides { get; }

    /// <summary>The deepest draft that the table's lowest water floats.</summary>
    public decimal DraftAtLowestWater => draftAtZero + Tides.Lowest;

    /// <summary>The deepest draft that the table's highest water floats.</summary>
    public decimal DraftAtHighestWater => draftAtZero + Tides.Highest;

    /// <summary>Null if the instance has no tide table, and so no limit.</summary>
    public static Channel? Of(Instance instance)
    {
        var settings = instance.Settings;
        if (instance.Tides.IsEmpty || settings.ChannelDepth is not { } depth)
            return null;
        return new Channel(instance.Tides, depth + settings.TideDatum - settings.UnderKeel);
    }

    /// <summary>The deepest draft that floats at a moment. Null outside the table, where there is no limit.</summary>
    public double? DraftAt(Instant moment) => (double)draftAtZero + Tides.HeightAt(moment);

    public bool Floats(decimal draft, Instant moment) =>
        DraftAt(moment) is not { } deepest || deepest >= (double)draft - Tolerance;

    /// <summary>The first whole minute that floats the draft, after a moment that does not.</summary>
    internal Instant NextAfloat(decimal draft, Instant aground)
    {
        var atZero = (double)draftAtZero;
        var needed = (double)draft - Tolerance;
        return Tides.FirstMinute(aground + Duration.FromSeconds(1), height => atZero + height >= needed);
    }

    /// <summary>Whether a ship of this draft must sometimes wait for the tide.</summary>
    public bool Restricts(decimal draft) => draft > DraftAtLowestWater;
}
