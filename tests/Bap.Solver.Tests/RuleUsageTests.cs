using System.Reflection;
using Bap.Planning.Model;
using Bap.Planning.Timing;
using Bap.Solver.Search;
using NodaTime;

namespace Bap.Solver.Tests;

public sealed class RuleUsageTests
{
    private static readonly Instance Plain = TestInstances.With(berths: 1, (0, 60));

    [Fact]
    public void Every_property_of_the_model_belongs_to_the_core_or_a_rule_or_is_declared_irrelevant()
    {
        Type[] model = [typeof(Instance), typeof(Ship), typeof(Berth), typeof(Settings), typeof(Weights)];
        var stored = model.SelectMany(type => type.GetProperties())
            .Where(IsStored)
            .Select(property => $"{property.DeclaringType!.Name}.{property.Name}")
            .ToList();
        var ofRules = RuleUsage.Definitions.SelectMany(definition => definition.Properties).Distinct();
        List<string> assigned = [.. RuleUsage.CoreProperties, .. RuleUsage.IrrelevantProperties, .. ofRules];

        var unassigned = stored.Except(assigned).ToList();
        Assert.True(
            unassigned.Count == 0,
            $"In RuleUsage, give these a PlanningRule or declare them irrelevant: {string.Join(", ", unassigned)}");
        Assert.Equal(stored.Order(), assigned.Order());
    }

    [Fact]
    public void Each_rule_is_found_where_it_is_used_and_nowhere_else()
    {
        var noon = TestInstances.Minute(720);
        var mornings = new OpeningHours([new HoursRule(null, Weekdays.All, [new OpenSpan(0, 12 * 3600)])]);
        var barred = new Dictionary<string, Duration?> { ["1"] = null };
        var tides = new TideTable([new(TestInstances.Minute(0), 0), new(noon, 2)]);
        var tidal = Plain with { Tides = tides, Settings = new() { ChannelDepth = 10 } };
        (PlanningRule Rule, Instance Instance)[] examples =
        [
            (PlanningRule.HandlingByBerth, Plain.WithShips(ship => ship with { BerthHandlings = barred })),
            (PlanningRule.SizeLimits, Plain.WithBerths(berth => berth with { Length = 300 })),
            (PlanningRule.SizeLimits, Plain.WithBerths(berth => berth with { Depth = 12 })),
            (PlanningRule.Deadlines, Plain.WithShips(ship => ship with { Deadline = noon })),
            (PlanningRule.PinnedBerths, Plain.WithShips(ship => ship with { PinnedBerthId = "1" })),
            (PlanningRule.PinnedStarts, Plain.WithShips(ship => ship with { PinnedStart = noon })),
            (PlanningRule.ActualVisits, Plain.WithShips(ship => ship.BerthedAt(new Placement("1", noon)))),
            (PlanningRule.RejectedShips, Plain.WithShips(ship => ship with { Status = ShipStatus.Rejected })),
            (PlanningRule.CancelledShips, Plain.WithShips(ship => ship with { Status = ShipStatus.Cancelled })),
            (PlanningRule.OvertimeHours, Plain.WithBerths(berth => berth with { Hours = mornings })),
            (PlanningRule.PausingHours,
                Plain.WithBerths(berth => berth with { Hours = mornings, WhenClosed = WhenClosed.Pause })),
            (PlanningRule.Closures, Plain.WithBerths(berth => berth with { Closures = [new(noon, noon)] })),
            (PlanningRule.BerthAvailability, Plain.WithBerths(berth => berth with { From = noon })),
            (PlanningRule.BerthAvailability, Plain.WithBerths(berth => berth with { Until = noon })),
            (PlanningRule.GapBetweenShips, Plain with { Settings = new() { Gap = Duration.FromMinutes(1) } }),
            (PlanningRule.Replanning, Plain with { Now = noon }),
            (PlanningRule.ContinuousQuays, Plain.WithBerths(berth => berth with { Layout = Layout.Continuous })),
            (PlanningRule.Cranes, Plain.WithBerths(berth => berth with { Cranes = 1 })),
            (PlanningRule.Tides, tidal.WithShips(ship => ship with { DepartureDraft = 10.01m })),
            (PlanningRule.StoppedMovements, Plain with { Settings = new() { NoMovements = [new(noon, noon)] } }),
            (PlanningRule.ManoeuvreHours, Plain.WithShips(ship => ship with { ManoeuvreHours = mornings })),
            (PlanningRule.PreferredBerths, Plain.WithShips(ship => ship with { PreferredBerthId = "1" })),
            (PlanningRule.WaitingCosts, Plain.WithShips(ship => ship with { CostPerWaitingMinute = 1 })),
            (PlanningRule.Unrecognised, Plain.WithShips(ship => ship with { Status = (ShipStatus)99 })),
        ];

        Assert.Empty(RuleUsage.Of(Plain, new SearchOptions()));
        Assert.Empty(RuleUsage.Of(tidal.WithShips(ship => ship with { Draft = 10 })));
        Assert.Equal([PlanningRule.ChangeCost], RuleUsage.Of(Plain, new SearchOptions { ChangeCost = 1 }));
        Assert.All(examples, example => Assert.Equal([example.Rule], RuleUsage.Of(example.Instance)));

        var withoutExample = Enum.GetValues<PlanningRule>().Except(examples.Select(example => example.Rule));
        Assert.Equal([PlanningRule.ChangeCost], withoutExample);
    }

    [Fact]
    public void No_engine_claims_to_model_what_is_unrecognised() =>
        Assert.All(PlanSearch.Engines, engine => Assert.False(engine.Rules.Contains(PlanningRule.Unrecognised)));

    // A property that is computed from others has neither a setter nor a field.
    private static bool IsStored(PropertyInfo property)
    {
        var fieldName = $"<{property.Name}>k__BackingField";
        var field = property.DeclaringType!.GetField(fieldName, BindingFlags.NonPublic | BindingFlags.Instance);
        return property.CanWrite || field is not null;
    }
}
