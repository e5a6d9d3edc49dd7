using Bap.Planning.Model;

namespace Bap.Formats.Schedules;

public enum PartyKind
{
    Line,
    Agent,
    Service,
    Pilots,
    Shift,
}

/// <summary>Whom a schedule is for.</summary>
/// <param name="Name">Of a line, an agent or a service.</param>
public sealed record Party(PartyKind Kind, string Name = "")
{
    /// <summary>Whether it gets its own calls alone.</summary>
    public bool HasOwnCalls => Kind is PartyKind.Line or PartyKind.Agent or PartyKind.Service;

    public string KindWord => Kind.ToString().ToLowerInvariant();

    /// <summary>As the command line names it: <c>line=Meridian</c> or <c>pilots</c>.</summary>
    internal string Key => HasOwnCalls ? $"{KindWord}={Name}" : KindWord;

    /// <summary>
    /// The name of a workbook's first sheet, and a PDF's subject. Clients tell the kinds of file apart by it.
    /// </summary>
    internal string Subject => $"{Kind} schedule";

    /// <summary>The ship's line, agent or service, whichever this party is.</summary>
    public string? NameOn(Ship ship) => Kind switch
    {
        PartyKind.Line => ship.Line,
        PartyKind.Agent => ship.Agent,
        PartyKind.Service => ship.Service,
        _ => null,
    };

    public bool Owns(Ship ship) => string.Equals(NameOn(ship), Name, StringComparison.OrdinalIgnoreCase);
}
