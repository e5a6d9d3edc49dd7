using Bap.Planning.Model;
using Bap.Planning.Operations;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

/// <summary>Two services and three calls in the week of Monday 2 March 2026.</summary>
internal static class WeeklyPort
{
    public const string Berths = "name\nNorth\nSouth";

    public const string Services = """
        service,line,opens,closes,grace,length,handling,cost_per_minute,cost_elsewhere,preferred_berth,handling@South
        AZ1,Azul,Thu 12:00,Fri 12:00,2h,300,20h,3,90,North,22h
        RO2,Rojo,Sun 20:00,Mon 08:00,,180,8h,,,,
        """;

    public const string LineUp = """
        name,service,ETA
        ALBA,az1,2026-03-05 13:00
        BRISA,RO2,2026-03-08 19:00
        CORAL,AZ1,2026-03-12 15:00
        """;

    public static ImportRequest WithServices(string? ships, string services = Services, string? berths = Berths) =>
        Request(ships, berths) with { Services = Text("services.csv", services) };

    public static Instance Port(string ships = LineUp) => WithServices(ships).Run().Clean();

    /// <summary>A revision of the instance as it is when published, with nothing planned.</summary>
    public static ImportResult Published(this ImportRequest request, Instance stored) =>
        (request with { Existing = stored, InForce = Situation.At(stored, [], March(20, 0)) }).Run();
}
