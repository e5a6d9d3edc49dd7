namespace Bap.Solver.Quay.Model;

/// <summary>Gives cranes their numbers, once times, positions and counts are settled.</summary>
internal static class CraneNumbers
{
    /// <summary>
    /// Each ship gets the cranes nearest to it that leave enough for the others. Null if no numbering keeps the rules.
    /// </summary>
    /// <param name="visits">They keep all other rules. Their first cranes are ignored.</param>
    /// <param name="wishOf">The first crane that a visit would best have, if not <see cref="Nearest"/>.</param>
    public static QuayVisit[]? Assign(QuayProblem problem, QuayVisit[] visits, Func<QuayVisit, int>? wishOf = null)
    {
        var withCranes = Enumerable.Range(0, visits.Length).Where(index => visits[index].Mode.Cranes > 0).ToArray();
        var leftOf = WorkedOnTheLeft(visits, withCranes);
        var byPosition = withCranes.OrderBy(index => visits[index].Position).ToArray();
        var places = new FreePlaces();

        // From the right: the highest first crane that leaves enough for the ships on that side.
        var highest = Array.ConvertAll(visits, visit => visit.Berth.Cranes);
        foreach (var index in Enumerable.Reverse(byPosition))
        {
            if (Choose(visits[index], 1, highest[index], wish: highest[index]) is not { } crane)
                return null;
            highest[index] = crane;
            foreach (var left in leftOf[index])
                highest[left] = Math.Min(highest[left], crane - visits[left].Mode.Cranes);
        }

        var numbered = Array.ConvertAll(visits, visit => visit with { FirstCrane = 0 });
        foreach (var index in byPosition)
        {
            var visit = visits[index];
            var lowest = leftOf[index].Select(left => numbered[left].FirstCrane + visits[left].Mode.Cranes).Append(1);
            var crane = Choose(visit, lowest.Max(), highest[index], (wishOf ?? Nearest)(visit));
            numbered[index] = visit with { FirstCrane = crane!.Value };
        }

        return numbered;

        int? Choose(QuayVisit visit, int from, int to, int wish)
        {
            places.Find(visit.Mode, visit.Stay, problem.Obstacles[visit.Berth.Number]);
            int? best = null;
            foreach (var place in places.All)
            {
                var first = Math.Max(from, place.LowestCrane);
                var last = Math.Min(to, place.HighestCrane);
                if (first > last || visit.Position < place.First || visit.Position > place.Last)
                    continue;

                var crane = Math.Clamp(wish, first, last);
                if (best is null || Math.Abs(crane - wish) < Math.Abs(best.Value - wish))
                    best = crane;
            }

            return best;
        }
    }

    /// <summary>The first crane that is as far along the rail as the ship is along the quay.</summary>
    public static int Nearest(QuayVisit visit)
    {
        var spareCranes = visit.Berth.Cranes - visit.Mode.Cranes;
        var spareBollards = Math.Max(1, visit.Berth.Bollards - visit.Option.Width);
        return 1 + (int)Math.Round((double)spareCranes * visit.Position / spareBollards);
    }

    /// <summary>For each visit, those on its left that are worked at the same time.</summary>
    private static List<int>[] WorkedOnTheLeft(QuayVisit[] visits, int[] withCranes)
    {
        var leftOf = new List<int>[visits.Length];
        foreach (var atBerth in withCranes.GroupBy(index => visits[index].Berth))
        {
            List<int> working = [];
            foreach (var index in atBerth.OrderBy(index => visits[index].Stay.Start))
            {
                var visit = visits[index];
                working.RemoveAll(other => visits[other].Stay.WorkEnd <= visit.Stay.Start);
                leftOf[index] = working.FindAll(other => visits[other].Position < visit.Position);
                foreach (var right in working.Where(other => visits[other].Position > visit.Position))
                    leftOf[right].Add(index);
                working.Add(index);
            }
        }

        return leftOf;
    }
}
