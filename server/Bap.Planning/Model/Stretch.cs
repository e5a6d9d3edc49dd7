namespace Bap.Planning.Model;

/// <summary>A part of a quay, in metres from its start.</summary>
public readonly record struct Stretch(decimal From, decimal To)
{
    public decimal Middle => (From + To) / 2;

    /// <summary>Stretches that only touch do not overlap.</summary>
    public bool Overlaps(Stretch other) => From < other.To && other.From < To;

    public bool Contains(Stretch other) => From <= other.From && other.To <= To;

    public override string ToString() => $"{From:0.##}-{To:0.##}";
}
