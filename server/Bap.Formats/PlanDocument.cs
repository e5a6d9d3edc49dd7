using Bap.Planning.Advice;
using Bap.Planning.Model;
using BerthAndStart = (string Berth, NodaTime.Instant Start);

namespace Bap.Formats;

/// <summary>A plan with all that a report says about it.</summary>
/// <param name="Name">The instance's.</param>
public sealed record PlanDocument(string Name, Instance Instance, Plan Plan, DateTimeOffset Written)
{
    /// <summary>What is proven about its cost, such as "optimal".</summary>
    public string Verdict { get; init; } = "";

    public PlanStanding Standing { get; init; } = PlanStanding.None;

    /// <summary>The instance without the berthings that the plan only presumes. Null to take those as facts.</summary>
    public Instance? Recorded { get; init; }

    /// <summary>Null unless its instance has a newer revision.</summary>
    public OutdatedNote? Outdated { get; init; }

    /// <summary>How the plan was made: the run, its method and its options.</summary>
    public IReadOnlyList<(string Label, string Value)> Origin { get; init; } = [];

    /// <summary>For each late ship.</summary>
    public IReadOnlyList<WindowAdvice> Advice { get; init; } = [];

    /// <summary>Of a re-plan: each ship that moved, with its berth and start before and after.</summary>
    public IReadOnlyList<(string Ship, BerthAndStart? Before, BerthAndStart? After)> Changes { get; init; } = [];

    /// <summary>Of a run that planned day by day.</summary>
    public IReadOnlyList<DayResult> Days { get; init; } = [];

    public IReadOnlyList<MoveStatistics> Moves { get; init; } = [];

    internal Figures Figures => Figures.Of(Plan, Instance);
}

/// <summary>How a plan fares on the newest revision of its instance.</summary>
/// <param name="Faults">The rules that it breaks there, and the clashes.</param>
public sealed record OutdatedNote(string Description, IReadOnlyList<string> Faults);

/// <summary>How one kind of move fared in the search.</summary>
public sealed record MoveStatistics(string Kind, long Tried, long Accepted, long Improving);
