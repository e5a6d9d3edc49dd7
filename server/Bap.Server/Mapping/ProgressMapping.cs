using System.Diagnostics;
using Bap.Solver;

namespace Bap.Server.Mapping;

internal static class ProgressMapping
{
    public static V1.Progress ToMessage(this SearchProgress progress) => new()
    {
        Elapsed = progress.Elapsed.ToMessage(),
        Phase = progress.Phase.ToMessage(),
        Temperature = progress.Temperature,
        Current = progress.Current.ToMessage(),
        Best = progress.Best.Cost.ToMessage(),
        LowerBound = BoundOf(progress),
        Moves = { progress.Moves.Select(ToMessage) },
    };

    public static V1.StopReason ToMessage(this StopReason reason) => reason switch
    {
        StopReason.Optimal => V1.StopReason.Optimal,
        StopReason.TimeLimit => V1.StopReason.TimeLimit,
        StopReason.MoveLimit => V1.StopReason.MoveLimit,
        StopReason.NoProgress => V1.StopReason.NoProgress,
        StopReason.Completed => V1.StopReason.Completed,
        StopReason.Stopped => V1.StopReason.Stopped,
        StopReason.Within => V1.StopReason.Within,
        _ => throw new UnreachableException($"The protos have no stop reason {reason}."),
    };

    /// <summary>A bound that is just below the cost must not meet it by rounding.</summary>
    private static double BoundOf(SearchProgress progress)
    {
        var cost = progress.Best.Cost.Total;
        if (progress.LowerBound == cost)
            return cost.ToDouble();
        return Math.Min(progress.LowerBound.ToDouble(), Math.BitDecrement(cost.ToDouble()));
    }

    private static V1.Phase ToMessage(this Phase phase) => phase switch
    {
        Phase.Starting => V1.Phase.Starting,
        Phase.Calibrating => V1.Phase.Calibrating,
        Phase.Cooling => V1.Phase.Cooling,
        Phase.Reheating => V1.Phase.Reheating,
        Phase.Proving => V1.Phase.Proving,
        Phase.Pricing => V1.Phase.Pricing,
        Phase.Negotiating => V1.Phase.Negotiating,
        Phase.Placing => V1.Phase.Placing,
        Phase.Evolving => V1.Phase.Evolving,
        Phase.Done => V1.Phase.Done,
        _ => throw new UnreachableException($"The protos have no phase {phase}."),
    };

    private static V1.MoveCount ToMessage(MoveCount count) => new()
    {
        Kind = count.Kind.ToMessage(),
        Tried = count.Tried,
        Accepted = count.Accepted,
        Improving = count.Improving,
    };

    private static V1.MoveKind ToMessage(this MoveKind kind) => kind switch
    {
        MoveKind.Reorder => V1.MoveKind.Reorder,
        MoveKind.Relocate => V1.MoveKind.Relocate,
        MoveKind.Swap => V1.MoveKind.Swap,
        MoveKind.Exchange => V1.MoveKind.Exchange,
        MoveKind.Tails => V1.MoveKind.Tails,
        MoveKind.Opening => V1.MoveKind.Opening,
        MoveKind.Replan => V1.MoveKind.Replan,
        MoveKind.Crossover => V1.MoveKind.Crossover,
        MoveKind.Place => V1.MoveKind.Place,
        _ => throw new UnreachableException($"The protos have no kind of move {kind}."),
    };
}
