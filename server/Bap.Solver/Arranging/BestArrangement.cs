using Bap.Planning.Arranging;
using Bap.Planning.Model;
using Bap.Planning.Rules;

namespace Bap.Solver.Arranging;

/// <summary>Gives a plan the cheapest positions and cranes that can be found for its times.</summary>
public static class BestArrangement
{
    // With more ships at one quay at once, a beam would take too long.
    private const int MostAlongsideInBeam = 32;

    /// <summary>As <see cref="Arrangement.Complete"/>, with a beam search. It never depends on the machine.</summary>
    public static IReadOnlyList<Visit> Complete(
        Instance instance,
        IReadOnlyList<Assignment> assignments,
        IReadOnlyDictionary<string, decimal>? wishes = null)
    {
        return Arrangement.Complete(instance, assignments, wishes, Search);

        IReadOnlyList<OpenVisit> Search(IReadOnlyList<OpenVisit> byStart)
        {
            var alongside = MostAlongside(byStart);
            return alongside > MostAlongsideInBeam
                ? byStart
                : new PlaceBeam(new PlaceProblem(byStart, instance.Settings.Gap), alongside, assignments.Count).Run();
        }
    }

    /// <summary>If each takes its cheapest option.</summary>
    private static int MostAlongside(IReadOnlyList<OpenVisit> byStart)
    {
        PriorityQueue<OpenVisit, long> byRelease = new();
        var most = 0;
        foreach (var visit in byStart)
        {
            while (byRelease.TryPeek(out _, out var release) && release <= visit.Start)
                byRelease.Dequeue();
            byRelease.Enqueue(visit, visit.Options[0].Release);
            most = Math.Max(most, byRelease.Count);
        }

        return most;
    }
}
