namespace Bap.Formats.Importing;

/// <summary>What a <see cref="Finding"/> is about: a file, a line of it, or a cell.</summary>
internal readonly record struct Place(string File, int Line = 0, string Column = "", string Value = "")
{
    /// <summary>A value that no file holds.</summary>
    public static Place Option(string name, string value = "") => new("", 0, name, value);
}

/// <summary>A ship or a berth that knows where each of its fields came from.</summary>
internal sealed record Located<T>(T Value, Func<string, Place> PlaceOf);
