namespace Bap.Timeline;

/// <summary>A part of a quay, in metres from its start.</summary>
public readonly record struct MetreRange(double From, double To)
{
    // Metres have two decimals. Rounding to them keeps two ships that touch from overlapping by a rounding error.
    private const int Decimals = 2;

    public double Length => To - From;

    public double Middle => (From + To) / 2;

    /// <summary>The metres that a ship covers.</summary>
    public static MetreRange At(double position, double length) =>
        new(position, Math.Round(position + length, Decimals));

    public bool Overlaps(MetreRange other) => From < other.To && other.From < To;

    /// <summary>The part that lies within the bounds. It has no length if there is none.</summary>
    public MetreRange Within(MetreRange bounds) =>
        new(Math.Clamp(From, bounds.From, bounds.To), Math.Clamp(To, bounds.From, bounds.To));

    /// <summary>As shares of a quay of that length. What lies beyond its ends is cut off.</summary>
    public BerthExtent ExtentOn(double quayLength) =>
        new(Math.Clamp(From / quayLength, 0, 1), Math.Clamp(To / quayLength, 0, 1));
}
