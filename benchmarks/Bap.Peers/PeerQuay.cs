using Bap.Formats;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using Bap.Solver;
using NodaTime;

namespace Bap.Peers;

/// <summary>An instance with quays, in whole minutes, and bap's first come, first served plan of it.</summary>
internal sealed class PeerQuay
{
    private static readonly string[] KnownFlags = ["--berths", "--gap", "--tides", "--channel-depth", "--under-keel"];

    private readonly Instant origin;

    /// <param name="arguments">As for <c>bap solve</c>. A gap is in hours.</param>
    public PeerQuay(string[] arguments)
    {
        Instance = Read(arguments);
        if (!Instance.Berths.All(IsModelled) || !Instance.Ships.All(IsModelled))
            throw new NotSupportedException("The model has no discrete berths, hours, outages, pins or facts.");

        origin = Instance.Ships.Min(ship => ship.Arrival);
        var search = new PlanSearch(Instance, new SearchOptions { Method = Method.Fcfs }, TimeProvider.System);
        search.Run(CancellationToken.None);
        GreedyPlan = search.First!.ListVisits().ToDictionary(visit => visit.ShipId);
        Ships = [.. Instance.Ships.Where(ship => GreedyPlan.ContainsKey(ship.Id))];
        LongestTurnaround = Ships.Max(ship => Minutes(GreedyPlan[ship.Id].Departure - ship.Arrival))
            + GreedyPlan.Values.Max(visit => Minutes(visit.Departure - visit.Start));
    }

    public Instance Instance { get; }

    /// <summary>Those that can be served.</summary>
    public Ship[] Ships { get; }

    /// <summary>By ship id.</summary>
    public Dictionary<string, Visit> GreedyPlan { get; }

    /// <summary>
    /// No ship leaves later after its arrival: the greedy plan's longest such time, and its longest stay. A short one
    /// keeps models small.
    /// </summary>
    public long LongestTurnaround { get; }

    public static long Minutes(Duration time) => time.TotalMinutes == (long)time.TotalMinutes
        ? (long)time.TotalMinutes
        : throw new NotSupportedException("The model counts whole minutes.");

    public long Minutes(Instant moment) => Minutes(moment - origin);

    public Instant Moment(long minutes) => origin + Duration.FromMinutes(minutes);

    /// <summary>The minutes of its turnaround at which the ship may move.</summary>
    public long[] MinutesFor(Ship ship, Movement movement) =>
    [
        .. Enumerable.Range(0, (int)LongestTurnaround + 1)
            .Select(offset => Minutes(ship.Arrival) + offset)
            .Where(minute => Movements.BarTo(ship, movement, Moment(minute), Instance) is null),
    ];

    /// <summary>By bap's own verifier. A plan that breaks a rule is refused.</summary>
    /// <param name="plan">In the order of <see cref="Ships"/>.</param>
    public double CostOf(Placement[] plan)
    {
        var berths = Instance.Berths.ToDictionary(berth => berth.Id);
        var visits =
            Ships.Zip(plan, (ship, place) => VisitTiming.VisitAt(ship, berths[place.BerthId], place, Instance));
        var verified = Verifier.Verify(Instance, visits);
        if (verified.BrokenRules is [var rule, ..])
            throw new InvalidOperationException(rule.Description);
        return verified.Cost.Total.ToDouble();
    }

    private static bool IsModelled(Berth berth) =>
        berth is { IsContinuous: true, Hours.IsAlwaysOpen: true, From: null, Until: null }
        && berth.Closures.Count + berth.CraneOutages.Count == 0;

    private static bool IsModelled(Ship ship) => ship is { FixedStart: null, Status: ShipStatus.Expected };

    private static Instance Read(string[] arguments)
    {
        var flags = arguments[1..].Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]);
        if (flags.Keys.Except(KnownFlags).FirstOrDefault() is { } unknown)
            throw new NotSupportedException($"The peers do not read {unknown}.");

        var result = Importer.Import(new ImportRequest
        {
            Ships = FileAt(arguments[0]),
            Berths = FileAt(flags.GetValueOrDefault("--berths")),
            Tides = FileAt(flags.GetValueOrDefault("--tides")),
            Settings = new Settings
            {
                Gap = Duration.FromHours(double.Parse(flags.GetValueOrDefault("--gap", "0").TrimEnd('h'))),
                ChannelDepth = flags.TryGetValue("--channel-depth", out var depth) ? decimal.Parse(depth) : null,
                UnderKeel = decimal.Parse(flags.GetValueOrDefault("--under-keel", "0")),
            },
        });
        return result.Instance ?? throw new FormatException($"{arguments[0]}: {result.Faults[0]}");

        static InputFile? FileAt(string? path) => path is null ? null : new(path, File.ReadAllBytes(path));
    }
}
