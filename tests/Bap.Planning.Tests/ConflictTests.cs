using Bap.Planning.Model;
using Bap.Planning.Rules;
using static Bap.Planning.Tests.Port;

namespace Bap.Planning.Tests;

public sealed class ConflictTests
{
    private static readonly Space DiscreteSpace = new(new Instance([], [], new Settings()));

    [Fact]
    public void The_sweep_agrees_with_a_check_of_every_pair()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            var visits = RandomVisits(random);
            var gap = Hours(random.Next(2));

            var expected =
                from later in visits
                let inTheWay = visits.TakeWhile(earlier => earlier != later)
                    .Where(earlier => earlier.BerthId == later.BerthId && later.Start < earlier.Departure + gap)
                where inTheWay.Any()
                select new Conflict(inTheWay.MaxBy(earlier => earlier.Departure)!, later);
            Assert.Equal(expected, Conflicts.Find(visits, gap, DiscreteSpace));
        }
    }

    [Fact]
    public void A_ship_waits_for_the_earlier_ships_at_its_own_berth()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var visits = RandomVisits(new Random(seed));
            var precedence = new Precedence(visits, DiscreteSpace);

            foreach (var (index, visit) in visits.Index())
            {
                var ahead = visits[..index].Where(other => other.BerthId == visit.BerthId).Reverse().ToList();
                var behind = visits[(index + 1)..].Where(other => other.BerthId == visit.BerthId);
                Assert.Equal(ahead, precedence.AheadOf(visit));
                Assert.Equal(ahead.Take(1), precedence.PredecessorsOf(index).Select(other => visits[other]));
                Assert.Equal(behind.Take(1), precedence.SuccessorsOf(index).Select(other => visits[other]));
            }
        }
    }

    [Fact]
    public void A_broken_rule_has_a_code_and_arguments()
    {
        var berth = North with { Length = 100, Closures = [Between(3, 5)] };
        var instance = Of(berth, Anna, Bela with { Length = 200 });

        var broken = instance.Verify(Visit(Anna, -1, 2), Visit(Bela, 1, 4)).BrokenRules;

        Assert.Equal(
            [
                (RuleKind.BeforeArrival, "1", At(0), null),
                (RuleKind.WrongDeparture, "1", At(1), null),
                (RuleKind.Misfit, "2", null, Misfit.TooLong),
                (RuleKind.Closure, "2", At(5), null),
                (RuleKind.Overlap, "1 2", At(2), null),
            ],
            broken.Select(rule => (rule.Kind, string.Join(' ', rule.ShipIds), rule.Moment, rule.Misfit)));
        Assert.All(broken, rule => Assert.Equal("N", rule.BerthId));
    }

    [Fact]
    public void Work_that_is_said_to_end_early_breaks_a_rule()
    {
        var visit = Visit(Anna, 0, 2) with { WorkEnd = At(1) };

        Assert.Equal(RuleKind.WrongDeparture, Assert.Single(Of(North, Anna).Verify(visit).BrokenRules).Kind);
    }

    private static List<Visit> RandomVisits(Random random) =>
    [
        .. from number in Enumerable.Range(1, 10)
           let start = random.Next(30)
           orderby start
           select new Visit($"{number}", $"{random.Next(3)}", At(start), At(start + 1 + random.Next(8))),
    ];
}
