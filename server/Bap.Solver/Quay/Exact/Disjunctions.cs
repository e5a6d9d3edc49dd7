using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Exact;

/// <summary>The ways to branch at a node: lists of constraints, of which each solution keeps at least one.</summary>
/// <param name="choices">By ship, from <see cref="Domain.ChoicesOf"/>.</param>
internal sealed class Disjunctions(QuayProblem problem, Domain[][] choices, Relaxation node)
{
    private readonly int[] previousAlike = AlikeBerths.PreviousOf(problem);

    // All disjunctions one after the other, and where each begins.
    private readonly List<Constraint> constraints = [];
    private readonly List<int> starts = [0];
    private ulong withChoicesListed;

    public int Count => starts.Count - 1;

    public ReadOnlySpan<Constraint> this[int index] =>
        CollectionsMarshal.AsSpan(constraints)[starts[index]..starts[index + 1]];

    public void Clear()
    {
        constraints.Clear();
        starts.RemoveRange(1, Count);
        withChoicesListed = 0;
    }

    /// <summary>Adds a whole disjunction.</summary>
    public void Add(params ReadOnlySpan<Constraint> disjunction)
    {
        constraints.AddRange(disjunction);
        End();
    }

    /// <summary>Adds to a disjunction that <see cref="End"/> will complete.</summary>
    public void Append(Constraint constraint) => constraints.Add(constraint);

    /// <summary>
    /// A disjunction holds only once its ships' berths are decided. Until then, those are branched on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void End()
    {
        // Each ship of a conflict is the subject of one of its constraints.
        var undecided = 0UL;
        var holdsAlready = false;
        foreach (var constraint in CollectionsMarshal.AsSpan(constraints)[starts[^1]..])
        {
            var (kind, ship, value) = constraint;
            undecided |= (1UL << ship) & ~node.Decided;
            holdsAlready |= constraint.IsRelation && node.Relations.Holds(kind, ship, (int)value);
        }

        // A relation that holds can only be broken by a ship that leaves late, which is a conflict of its own.
        if (undecided == 0 && !holdsAlready)
        {
            starts.Add(constraints.Count);
            return;
        }

        CollectionsMarshal.SetCount(constraints, starts[^1]);
        foreach (var ship in new ShipSet(undecided & ~withChoicesListed))
            AddChoices(ship);
        withChoicesListed |= undecided;
    }

    /// <summary>Of berths that are alike and still empty, only the first need be tried.</summary>
    private void AddChoices(int ship)
    {
        for (var choice = 0; choice < choices[ship].Length; choice++)
        {
            var berth = choices[ship][choice].Option.Berth.Number;
            if (previousAlike[berth] < 0 || IsUsed(berth) || IsUsed(previousAlike[berth]))
                constraints.Add(new(ConstraintKind.Choice, ship, choice));
        }

        starts.Add(constraints.Count);
    }

    private bool IsUsed(int berth)
    {
        foreach (var ship in new ShipSet(node.Decided))
        {
            if (node.Domains[ship].Option.Berth.Number == berth)
                return true;
        }

        return false;
    }
}
