using Bap.Planning.Model;
using Bap.Planning.Timing;
using Bap.Planning.Validation;
using NodaTime;
using static Bap.Planning.Tests.Port;

namespace Bap.Planning.Tests;

public sealed class QuayRuleTests
{
    private static readonly Berth Rail = Quay with { Cranes = 6 };

    public static TheoryData<string, Berth> BadBerths => new()
    {
        { "length is required for a continuous berth", Quay with { Length = null } },
        { "clearance must not be negative", Quay with { Clearance = -1 } },
        { "bollard_spacing must be more than zero", Quay with { BollardSpacing = 0 } },
        { "depth must not have the stretch 0-600.01 m: the berth ends at 600 m", Deep(0, 600.01m) },
        { "depth must not have the stretch -1-5 m: the berth starts at 0 m", Deep(-1, 5) },
        { "depth must not have the stretch 5-5 m: it must end after it starts", Deep(5, 5) },
        { "depth must not have the stretch 0-5.001 m: its ends must have at most two decimals", Deep(0, 5.001m) },
        { "depth must list at most 1,000, not 1,001", Quay with { DepthStretches = new DepthStretch[1001] } },
        { "marks must each have a name of 1 to 200 characters", Marked(" ") },
        { "marks must each have a name of their own, but B1 is repeated", Marked("B1", "B1") },
        { "marks must not be named as a berth is, but one is Quay", Marked("Quay") },
        {
            "marks may be given only at a berth whose layout is continuous",
            Marked("B1") with { Layout = Layout.Discrete }
        },
        {
            "closures may name a stretch (0-9 m) only at a berth whose layout is continuous",
            North with { StretchClosures = [new(Between(0, 1), new(0, 9))] }
        },
        { "closures must each end after they start", Quay with { StretchClosures = [new(Between(1, 1), new(0, 9))] } },
        { "cranes must be from 0 to 100, not 101", Quay with { Cranes = 101 } },
        { "crane_rate must be at least 1", Rail with { CraneRate = 0.99m } },
        { "crane_exponent must be more than 0 and at most 1", Rail with { CraneExponent = 0 } },
        { "crane_exponent must be more than 0 and at most 1", Rail with { CraneExponent = 1.01m } },
        { "setup must not be negative", Rail with { Setup = Hours(-1) } },
        { "crane_outages name crane 7, but berth Quay has cranes 1 to 6", Out(6, 7) },
        { "crane_outages name crane 0, but berth Quay has cranes 1 to 6", Out(0, 1) },
        { "crane_outages name crane 1, but berth Quay has no cranes", Out(1, 1) with { Cranes = 0 } },
        { "crane_outages must name the lower crane first, not 3-2", Out(3, 2) },
        { "crane_cost_per_minute must have at most two decimals", Rail with { CraneCostPerMinute = 0.001m } },
    };

    public static TheoryData<string, Ship> BadShips => new()
    {
        { "moves must be from 1 to 100,000, not 0", Cora with { Moves = 0 } },
        { "min_cranes must be at most max_cranes, which is 2, not 3", Cora with { MinCranes = 3, MaxCranes = 2 } },
        { "max_cranes must be from 1 to 100, not 0", Cora with { MaxCranes = 0 } },
        { "crane_times must be for 1 to 100 cranes, not 0", Cora with { CraneTimes = CraneHours((0, 1)) } },
        { "crane_times must be longer than zero, also for 2", Cora with { CraneTimes = CraneHours((2, 0)) } },
        {
            "crane_times must have a time for a number of cranes that min_cranes and max_cranes allow",
            Cora with { CraneTimes = CraneHours((2, 1)), MinCranes = 3 }
        },
        { "departure_draft must be more than zero", Cora with { DepartureDraft = 0 } },
        { "manoeuvre_hours must open every week", Cora with { ManoeuvreHours = OpeningHours.Never } },
        {
            "manoeuvre_hours must open for at least a minute at a time",
            Cora with { ManoeuvreHours = Daily(new OpenSpan(10, 50)) }
        },
        { "cost_per_waiting_minute must not be negative", Cora with { CostPerWaitingMinute = -1 } },
        { "cost_per_metre must be at most 1,000,000", Cora with { CostPerMetre = 1_000_001 } },
        { "cost_elsewhere must not be negative", Cora with { CostElsewhere = -1 } },
        { "preferred_position must not be negative", Cora with { PreferredPosition = -1 } },
        { "preferred_position@Quay must have at most two decimals", Preferring("Q", 0.001m) },
        { "preferred_position@gone names a berth that the instance does not have", Preferring("gone", 0) },
        { "preferred_berth names a berth that the instance does not have", Cora with { PreferredBerthId = "gone" } },
        { "pinned_position must not be negative", Cora with { PinnedPosition = -1 } },
        { "actual_start is required with an actual position or cranes", Cora with { ActualPosition = 0 } },
        { "actual_position must not be negative", Berthed with { ActualPosition = -1 } },
        { "actual_cranes must be at most the 6 of berth Quay, not 7", Berthed with { ActualCranes = 7 } },
        {
            "actual_first_crane gives the ship crane 7, but berth Quay has cranes 1 to 6",
            Berthed with { ActualCranes = 3, ActualFirstCrane = 5 }
        },
        { "length is required, because the ship has berthed along berth Quay", Berthed with { Length = null } },
    };

    private static Ship Berthed => Cora with { ActualBerthId = Quay.Id, ActualStart = At(0) };

    [Theory]
    [MemberData(nameof(BadBerths), DisableDiscoveryEnumeration = true)]
    public void A_bad_berth_has_one_fault(string fault, Berth berth) =>
        Assert.StartsWith($"Berth 0 {fault}", Assert.Single(Faults(Of(berth))));

    [Theory]
    [MemberData(nameof(BadShips), DisableDiscoveryEnumeration = true)]
    public void A_bad_ship_has_one_fault(string fault, Ship ship) =>
        Assert.StartsWith($"Ship 0 {fault}", Assert.Single(Faults(Of(Rail, ship))));

    [Fact]
    public void Values_at_their_limits_pass()
    {
        var berth = Out(1, 6) with { DepthStretches = [new(9, new(0, 600))], CraneRate = 1, CraneExponent = 0.855m };
        var ship =
            Berthed with { Moves = 1, PinnedPosition = 0, ActualPosition = 0, ActualCranes = 3, ActualFirstCrane = 4 };
        var settings = new Settings { ChannelDepth = 0.01m, TideDatum = -1000 };

        Assert.Empty(Faults(new([ship], [berth], settings) { Tides = Tides((0, -0.125m), (24, 1000)) }));
    }

    [Fact]
    public void The_settings_of_the_approach_are_checked() =>
        Assert.Equal(
            [
                "Settings 0 channel_depth must be more than zero",
                "Settings 0 under_keel must not be negative",
                "Settings 0 tide_datum must be from -1,000 to 1,000 m",
                "Settings 0 no_movements must each end after they start",
            ],
            Faults(Of(North) with
            {
                Settings = new() { ChannelDepth = 0, UnderKeel = -1, TideDatum = -1001, NoMovements = [Between(1, 1)] },
            }));

    [Fact]
    public void A_tide_table_needs_a_channel_and_two_points() =>
        Assert.Equal(
            [
                "Settings 0 channel_depth is required with a tide table, to say what floats",
                "Tide 0 tides must have 2 to 200,000 points, not 1",
            ],
            Faults(Of(North) with { Tides = Tides((0, 1)) }));

    [Fact]
    public void Each_kind_of_fault_in_a_tide_table_is_named_once()
    {
        var port =
            new Instance([], [], new() { ChannelDepth = 10, Zone = DateTimeZone.ForOffset(Offset.FromHours(1)) });

        Assert.Equal(
            [
                "Tide 2 time must be later than the point before it, but 2026-03-02 07:00 follows 2026-03-02 07:00",
                "Tide 1 height must be from -1,000 to 1,000 m",
            ],
            Faults(port with { Tides = Tides((0, 1), (6, 1001), (6, -1001), (3, 1), (99, 1)) }));
        Assert.Equal(
            [
                "Tide 1 time must be at most 24 hours after the point before it, "
                + "but the table has nothing between 2026-03-02 01:00 and 2026-03-05 01:00",
            ],
            Faults(port with { Tides = Tides((0, 1), (72, 2), (144, 1)) }));
    }

    [Fact]
    public void The_new_costs_and_waits_count_toward_an_overflow()
    {
        const decimal Dear = 999_999.99m;
        var settings = new Settings { Weights = new(999.99m, 0.01m, 0.01m), ChannelDepth = 10 };
        var port = new Instance([Cora with { CostPerMinute = 9_999.99m }], [Rail], settings);
        var late = Between(1_400_000, 1_400_001);
        var far = Cora with { PreferredPosition = Dear, CostPerMetre = Dear, CostPerMinute = 0.01m };
        Instance[] overflowing =
        [
            port with { Ships = [port.Ships[0] with { CostPerWaitingMinute = Dear, Deadline = At(9000) }] },
            port with { Ships = [.. Enumerable.Range(0, 400).Select(id => far with { Id = $"{id}" })] },
            port with { Settings = settings with { NoMovements = [late] } },
            port with { Tides = Tides((1_400_000, 0), (1_400_001, 0)) },
            port with { Berths = [Rail with { CraneOutages = [new(late, 1, 1)] }] },
            port with { Berths = [Rail with { StretchClosures = [new(late, new(0, 1))] }] },
            port with { Berths = [Rail with { Cranes = 100, CraneCostPerMinute = Dear, Until = At(90_000) }] },
        ];

        Assert.Empty(Faults(port));
        Assert.All(overflowing, instance => Assert.Contains("could overflow", Assert.Single(Faults(instance))));
    }

    [Fact]
    public void A_large_terminal_with_every_cost_and_wait_does_not_overflow()
    {
        var ship = Dana with
        {
            Moves = 3000,
            CostPerMinute = 99.99m,
            CostPerWaitingMinute = 49.97m,
            PreferredPosition = 100,
            CostPerMetre = 9.97m,
            ManoeuvreHours = Daily(Open(6, 18)),
        };
        var quay = Rail with { CraneCostPerMinute = 9.99m };
        var instance = new Instance(
            [.. Enumerable.Range(0, 6000).Select(id => ship with { Id = $"{id}", Arrival = At(id) })],
            [.. Enumerable.Range(0, 30).Select(id => quay with { Id = $"{id}", Name = $"{id}" })],
            new() { ChannelDepth = 12 })
        {
            Tides = Tides([.. Enumerable.Range(0, 3000).Select(point => (point * 6.2, point % 2 * 3m))]),
        };

        Assert.Empty(Faults(instance));
    }

    private static Berth Deep(decimal from, decimal to) => Quay with { DepthStretches = [new(12, new(from, to))] };

    private static Berth Marked(params string[] names) =>
        Quay with { Marks = [.. names.Select(name => new Mark(name, new(0, 100)))] };

    private static Berth Out(int first, int last) => Rail with { CraneOutages = [new(Between(0, 1), first, last)] };

    private static Ship Preferring(string berthId, decimal position) =>
        Cora with { BerthPreferredPositions = new Dictionary<string, decimal> { [berthId] = position } };

    private static IEnumerable<string> Faults(Instance instance) =>
        InstanceRules.Check(instance).Select(fault => $"{fault.Part} {fault.Index} {fault.Field} {fault.Message}");
}
