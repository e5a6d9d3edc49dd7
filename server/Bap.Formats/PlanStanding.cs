using NodaTime;

namespace Bap.Formats;

/// <summary>Whether people are to act on a plan.</summary>
/// <param name="Version">Null for a plan that has not been published.</param>
/// <param name="VersionInForce">0 if nothing of its instance has been published.</param>
/// <param name="IsWhatIf">Whether its instance is a copy for trials, where nothing is really in force.</param>
public sealed record PlanStanding(PublishedVersion? Version, int VersionInForce, bool IsWhatIf = false)
{
    /// <summary>That of any plan of an instance on which nothing has been published.</summary>
    public static PlanStanding None { get; } = new(Version: null, VersionInForce: 0);

    /// <summary>In a few words. Null if there is nothing to say.</summary>
    internal string? Word => this switch
    {
        { IsWhatIf: true } => "what-if, not in force",
        { VersionInForce: 0 } => null,
        { Version: null } => "draft",
        _ when Version.Number < VersionInForce => "superseded",
        _ => "in force",
    };

    /// <summary><c>draft</c> or <c>version 3, in force</c>. Null if there is nothing to say.</summary>
    internal string? Brief => Version is null ? Word : $"version {Version.Number}, {Word}";

    /// <summary>Why nobody should act on it. Null if it is in force, or if nothing is.</summary>
    public string? Caution => this switch
    {
        { IsWhatIf: true } => "WHAT-IF: this is a trial on a copy, and is not in force.",
        { VersionInForce: 0 } => null,
        { Version: null } => $"DRAFT: this plan is not published. Version {VersionInForce} is in force.",
        _ when Version.Number < VersionInForce =>
            $"SUPERSEDED: version {Version.Number} is no longer in force. Version {VersionInForce} is.",
        _ => null,
    };
}

/// <param name="Note">For the terminal's own people.</param>
public sealed record PublishedVersion(int Number, Instant Time, string Author, string Note);
