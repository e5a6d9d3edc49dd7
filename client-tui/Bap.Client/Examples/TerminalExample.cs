using Bap.Client.Calls;
using Bap.Client.Connections;
using Bap.Client.Files;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;

namespace Bap.Client.Examples;

/// <summary>Stores the made-up running terminal, by doing what its planner would have done day by day.</summary>
internal sealed class TerminalExample(Connection server)
{
    public const string Keyword = "example-terminal";

    private const string Name = "terminal";

    // It has this name until its last day, so that one that was interrupted is never taken for the example.
    private const string UnfinishedName = "unfinished example";

    // The note of every version, by which the example is told from a user's own instance.
    private const string Note = "A made-up terminal: every name and call is invented";
    private const int PublishedDays = 14;
    private const int MostSeeds = 50;

    /// <summary>Gives the stored one, if there is one.</summary>
    public async Task<Instance> StoreAsync(Action<string> tell)
    {
        var stored = await server.Instances.ListAllAsync();
        foreach (var instance in stored.Where(instance => HasName(instance, Name) || IsStandIn(instance)))
        {
            if (await IsExampleAsync(instance))
            {
                tell($"The example is there already, as \"{instance.Name}\". For a fresh one, delete that first.");
                return await server.Instances.GetInstanceAsync(new() { Id = instance.Id });
            }
        }

        var names = Enumerable.Range(2, stored.Count).Select(number => $"{Keyword}-{number}");
        var name = names.Prepend(Keyword).Prepend(Name).First(one => !stored.Exists(other => HasName(other, one)));
        tell($"Making \"{name}\", a made-up terminal with six weeks of history...");
        return await MakeAsync(name, await NowAsync());
    }

    private static bool HasName(Instance instance, string name) =>
        instance.Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static bool IsStandIn(Instance instance) => instance.Name.StartsWith(Keyword, StringComparison.Ordinal);

    private static CallOptions At(DateTime now) => new(new() { { "bap-now", $"{now:O}" } });

    private static CreateInstanceRequest Empty() => new()
    {
        Instance = new()
        {
            Name = UnfinishedName,
            Settings = new()
            {
                TimeZone = MadeUpCalls.Zone,
                Gap = TimeSpan.FromMinutes(30).ToDuration(),
                ChannelDepth = 13.2,
                UnderKeel = 1,
            },
        },
    };

    private static bool HasShipAlongside(List<MadeUpStay> facts, DateTime now) =>
        facts.Exists(stay => stay.Start <= now && now < stay.End);

    private async Task<bool> IsExampleAsync(Instance instance) =>
        instance is { InForce: not null, WhatIf: null }
        && (await server.Plans.GetPlanAsync(new() { Id = $"{instance.Id}@1" })).Publication?.Note == Note;

    /// <summary>The server tells the time only for an instance, and the example's log must begin before now.</summary>
    private async Task<DateTime> NowAsync()
    {
        var empty = await server.Instances.CreateInstanceAsync(Empty());
        try
        {
            var now = (await server.Operations.GetClockAsync(new() { InstanceId = empty.Id })).Now.ToDateTime();
            return now.AddTicks(-(now.Ticks % TimeSpan.TicksPerMinute));
        }
        finally
        {
            await server.Instances.DeleteInstanceAsync(new() { Id = empty.Id });
        }
    }

    private async Task<Instance> MakeAsync(string name, DateTime now)
    {
        var firstDay = At(now.AddDays(-PublishedDays));
        var instance = await server.Instances.CreateInstanceAsync(Empty(), firstDay);
        try
        {
            var files = new ImportInstanceRequest
            {
                InstanceId = instance.Id,
                Berths = Example.Embedded("terminal", "quay.csv"),
                Services = Example.Embedded("terminal", "services.csv"),
            };
            instance = (await server.Instances.ImportInstanceAsync(files, firstDay)).Instance;
            var lineUp = MadeUpCalls.Around(now, instance.Services, seed: 1)
                .Select(call => new Change { PutShip = call.ShipAt(DateTime.MinValue, stay: null) });
            instance = await server.Instances.EditInstanceAsync(
                new() { Id = instance.Id, Changes = { new Change { Tides = MadeUpCalls.Tides(now) }, lineUp } },
                firstDay);
            await RunAsync(instance, name, now);
            return await server.Instances.GetInstanceAsync(new() { Id = instance.Id });
        }
        catch (RpcException error) when (!error.IsLostConnection())
        {
            await server.Instances.DeleteInstanceAsync(new() { Id = instance.Id, Force = true });
            throw;
        }
    }

    /// <summary>Each day, records what has happened and publishes a plan.</summary>
    private async Task RunAsync(Instance instance, string name, DateTime now)
    {
        var quay = new MadeUpQuay(instance.Berths[0], instance.Settings.Gap.ToTimeSpan(), await TidesAsync(instance));
        var draws = Enumerable.Range(1, MostSeeds).Select(seed => MadeUpCalls.Around(now, instance.Services, seed));
        var calls = draws.FirstOrDefault(draw => HasShipAlongside(quay.Facts(draw), now)) ?? draws.First();
        var facts = quay.Facts(calls);
        var basis = new Draft();
        List<Ship> known = [];
        for (var day = now.AddDays(-PublishedDays); day <= now; day = day.AddDays(1))
        {
            var ships = calls.ConvertAll(call => call.ShipAt(day, facts.Find(stay => stay.Call.Id == call.Id)));
            var edit = new EditInstanceRequest { Id = instance.Id, WithoutHistory = true };
            edit.Changes.AddRange(ships.Except(known).Select(ship => new Change { PutShip = ship }));
            if (day == now)
                edit.Changes.Add(new Change { Name = name });
            await server.Instances.EditInstanceAsync(edit, At(day));
            known = ships;

            var since = basis.Now?.ToDateTime() ?? DateTime.MinValue;
            var stays = quay.PlanAt(day, calls, facts).Where(stay => stay.Start >= since);
            var draft = new Draft(basis) { Assignments = { stays.Select(stay => stay.ToAssignment()) } };
            var plan = await server.Plans.CreatePlanAsync(new() { InstanceId = instance.Id, Draft = draft }, At(day));
            await server.Operations.PublishPlanAsync(new() { PlanId = plan.Id, Note = Note }, At(day));

            // The next plan may differ from this moment on, so that no ship is presumed to have berthed since.
            basis = new() { PlanId = plan.Id, Now = day.ToTimestamp() };
        }
    }

    /// <summary>When the ships of each service may move. They come and go with the same draft.</summary>
    private async Task<Dictionary<string, MovementTimes>> TidesAsync(Instance instance)
    {
        var period = new Period { Start = instance.Tides[0].Time, End = instance.Tides[^1].Time };
        Dictionary<string, MovementTimes> times = [];
        foreach (var ship in instance.Ships.DistinctBy(ship => ship.Service))
        {
            var request = new GetMovementWindowsRequest { Id = instance.Id, ShipId = ship.Id, Period = period };
            times[ship.Service] = (await server.Instances.GetMovementWindowsAsync(request)).Berthing;
        }

        return times;
    }
}
