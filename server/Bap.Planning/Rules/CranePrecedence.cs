using Bap.Planning.Model;

namespace Bap.Planning.Rules;

/// <summary>
/// Who must wait for whose work to end along a quay, because their cranes are shared or would have to cross.
/// </summary>
public static class CranePrecedence
{
    /// <summary>
    /// For each visit, the indexes of later ones that wait for its cranes, rising. One that waits through others may be
    /// left out.
    /// </summary>
    /// <param name="byStart">Visits, in the order of their starts.</param>
    public static List<int>[] SuccessorsOf(IReadOnlyList<Visit> byStart)
    {
        List<int>[] successors = [.. byStart.Select(_ => new List<int>())];
        var withCranes = Enumerable.Range(0, byStart.Count)
            .Where(index => byStart[index].Placement is { Position: not null, Cranes: > 0 });
        foreach (var atBerth in withCranes.GroupBy(index => byStart[index].BerthId))
        {
            // The visits that a later one may meet below it on the quay, and those that it may meet above it.
            List<int> below = [];
            List<int> above = [];
            foreach (var index in atBerth)
            {
                var own = byStart[index].Placement;
                var inTheWay = below.Where(other => Blocks(lower: byStart[other].Placement, upper: own))
                    .Union(above.Where(other => Blocks(lower: own, upper: byStart[other].Placement)));
                foreach (var other in inTheWay)
                    successors[other].Add(index);

                // This visit waits for these, and is in the way of all that they are in the way of on that side.
                below.RemoveAll(other => byStart[other].Placement is var earlier
                    && own.Position <= earlier.Position && own.LastCrane >= earlier.LastCrane);
                above.RemoveAll(other => byStart[other].Placement is var earlier
                    && own.Position >= earlier.Position && own.FirstCrane <= earlier.FirstCrane);
                below.Add(index);
                above.Add(index);
            }
        }

        return successors;
    }

    private static bool Blocks(Placement lower, Placement upper) =>
        lower.Position <= upper.Position && lower.LastCrane >= upper.FirstCrane;
}
