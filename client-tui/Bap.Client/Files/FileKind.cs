namespace Bap.Client.Files;

/// <summary>What a file holds, as far as that decides whether it may be replaced.</summary>
public enum FileKind
{
    /// <summary>There is no file, or an empty one.</summary>
    Nothing,
    Plan,
    Instance,
    StandardWeek,
    LineSchedule,
    AgentSchedule,
    ServiceSchedule,
    PilotsSchedule,
    ShiftSchedule,
    Figures,
    PartyFigures,
    Backup,

    /// <summary>A database that a server has used, as opposed to a backup.</summary>
    ServerDatabase,

    /// <summary>Someone's own file, or an export that someone has worked on.</summary>
    Other,
    Unreadable,
}
