using Bap.Planning.Advice;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using Bap.Solver.Quay.Construction;
using Bap.Solver.Quay.Model;
using NodaTime;

namespace Bap.Solver.Tests.Quay;

/// <summary>Holds each cause of a wait to the verifier, by starting the ship at moments of that cause.</summary>
public sealed class QuayWaitTests
{
    private static readonly Duration Second = Duration.FromSeconds(1);

    [Fact]
    public void Every_cause_of_a_wait_is_true_and_they_add_up()
    {
        HashSet<WaitKind> seen = [];
        Seeds.ForEach(usual: 120, inCi: 1500, seed =>
        {
            var (instance, plan) = RandomPlan(seed);
            var waits = new WaitAnalysis(instance, plan);
            foreach (var visit in plan.Visits)
            {
                var causes = waits.Of(visit);
                Assert.Equal(visit.Wait, Sum(causes));
                seen.UnionWith(causes.Select(cause => cause.Kind));
                foreach (var cause in causes.Where(cause => cause.Kind != WaitKind.Fixed))
                {
                    foreach (var moment in cause.Periods.SelectMany(MomentsOf))
                        Check(cause, new Trial(instance, plan, visit, moment));
                }

                CheckSailing(waits.BeforeSailing(visit), visit, instance);
            }
        });

        Assert.Equal([WaitKind.Queue, WaitKind.Misfit], Enum.GetValues<WaitKind>().Except(seen));
    }

    /// <summary>A valid plan that is not good, with the instance that has its facts.</summary>
    internal static (Instance Instance, Plan Plan) RandomPlan(int seed)
    {
        // Few random quays have room for a ship in their shallow part, so every third gets more of that.
        var instance = RandomQuays.Make(seed, mostShips: 8);
        var shallow = instance with { Berths = [.. instance.Berths.Select(WithShallowEnd)] };
        var compiler = new QuayCompiler(seed % 3 == 0 && Pins.Check(shallow).Count == 0 ? shallow : instance);
        var solution = FirstSolution.Shuffled(FirstSolution.From(compiler, []), seed % 4, new SplitMix64(seed));
        return (compiler.Instance, Verifier.Verify(compiler.Instance, compiler.ToVisits(solution)));
    }

    private static Berth WithShallowEnd(Berth berth) =>
        berth.IsContinuous ? berth with { DepthStretches = [new(11, new(0, 150))] } : berth;

    private static Duration Sum(List<WaitCause> causes) =>
        causes.Aggregate(Duration.Zero, (sum, cause) => sum + cause.Time);

    /// <summary>At a period's very first moment the ship may just be gone before something is due.</summary>
    private static IEnumerable<Instant> MomentsOf(Interval period) =>
        period.Duration > Second ? [period.Start + Second, period.End - Second] : [period.Start];

    private static void Check(WaitCause cause, Trial trial)
    {
        var isTrue = cause.Kind switch
        {
            WaitKind.Choice => trial.IsPossible(),
            WaitKind.Past => trial.Breaks(RuleKind.InThePast),
            WaitKind.NotYetAvailable => trial.Breaks(RuleKind.BeforeAvailable),
            WaitKind.ClosedHours => trial.Breaks(RuleKind.OutsideHours),
            WaitKind.Tide => trial.Breaks(RuleKind.Tide) && trial.Start < cause.FloatsFrom,
            WaitKind.NoMovements => trial.Breaks(RuleKind.NoMovements),
            WaitKind.ManoeuvreHours => trial.Breaks(RuleKind.OutsideManoeuvreHours),
            WaitKind.Closure => trial.Breaks(RuleKind.Closure),
            WaitKind.Ship => trial.Beside(cause.ShipId).Breaks(RuleKind.Overlap),
            WaitKind.Gap => trial.Breaks(RuleKind.Gap, RuleKind.Overlap),
            WaitKind.KeptFree when cause.ShipId is null => trial.Breaks(RuleKind.Closure),
            WaitKind.KeptFree => trial.Beside(cause.ShipId).Breaks(RuleKind.Overlap, RuleKind.Gap),
            WaitKind.Cranes =>
                trial.Beside(cause.ShipId).Breaks(RuleKind.CranesCross)
                && !trial.Breaks(RuleKind.Overlap, RuleKind.Gap, RuleKind.Closure)
                && !trial.WithBerth(berth => berth with { CraneOutages = [] }).IsPossible(),
            WaitKind.CraneOutage =>
                !trial.IsPossible() && trial.WithBerth(berth => berth with { CraneOutages = [] }).IsPossible(),
            WaitKind.Depth =>
                !trial.IsPossibleAnywhere()
                && trial.WithBerth(berth => berth with { DepthStretches = [] }).IsPossibleAnywhere(),
            _ => false,
        };
        Assert.True(isTrue, $"{trial.Own.Ship.Name} at {trial.Start}: {cause.Description}");
    }

    private static void CheckSailing(List<WaitCause> causes, CostedVisit visit, Instance instance)
    {
        Assert.Equal(visit.Departure - visit.Visit.WorkEnd, Sum(causes));
        foreach (var cause in causes)
        {
            // A ship sails at a whole minute, so it may be free to in the last seconds of a period.
            var moments = cause.Periods.SelectMany(period =>
                new[] { period.Start, Instant.Max(period.Start, TideTable.WholeMinute(period.End - Second)) });
            Assert.All(moments, moment =>
                Assert.Equal($"{cause.Kind}", $"{Movements.BarTo(visit.Ship, Movement.Sailing, moment, instance)}"));
        }
    }

    /// <summary>A plan with one ship started at another moment.</summary>
    private sealed record Trial(Instance Instance, IReadOnlyList<Visit> Others, CostedVisit Own, Instant Start)
    {
        public Trial(Instance instance, Plan plan, CostedVisit own, Instant start)
            : this(instance, [.. plan.Proposed.Where(visit => visit != own.Visit)], own, start)
        {
        }

        private Placement Placement => Own.Visit.Placement with { Start = Start };

        public Trial Beside(string? shipId) =>
            this with { Others = [.. Others.Where(visit => visit.ShipId == shipId)] };

        public Trial WithBerth(Func<Berth, Berth> change) =>
            this with { Instance = Instance with { Berths = [.. Instance.Berths.Select(change)] } };

        public bool Breaks(params RuleKind[] kinds) => Broken(Placement).Any(rule => kinds.Contains(rule.Kind));

        public bool IsPossible() => IsPossibleAt(Placement.Position);

        public bool IsPossibleAnywhere() =>
            Enumerable.Range(0, (int)(Own.Berth.Length!.Value / Own.Berth.BollardSpacing))
                .Any(bollard => IsPossibleAt(bollard * Own.Berth.BollardSpacing));

        private bool IsPossibleAt(decimal? position) =>
            Enumerable.Range(Math.Min(1, Placement.Cranes), Placement.Cranes == 0 ? 1 : Own.Berth.Cranes)
                .Any(first => !Broken(Placement with { Position = position, FirstCrane = first }).Any());

        private IEnumerable<BrokenRule> Broken(Placement placement)
        {
            var visit = VisitTiming.VisitAt(Own.Ship, Own.Berth, placement, Instance);
            var plan = Verifier.Verify(Instance, [.. Others, visit]);
            return plan.BrokenRules.Where(rule => rule.ShipIds.Contains(Own.Ship.Id));
        }
    }
}
