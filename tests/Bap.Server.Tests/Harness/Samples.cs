using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Server.Tests.Harness;

internal static class Samples
{
    /// <summary>Three ships and two berths, none with an id yet.</summary>
    public static Instance Harbour(string name = "Harbour") => new()
    {
        Name = name,
        Ships = { NewShip("Alba", 0), NewShip("Brisa", 1), NewShip("Coral", 2) },
        Berths = { new Berth { Name = "North" }, new Berth { Name = "South" } },
    };

    /// <summary>The same ships, each 200 m long, at a quay of 500 m with four cranes and a week of tides.</summary>
    public static Instance Quay()
    {
        var instance = Harbour("Quay");
        instance.Settings = new() { ChannelDepth = 10 };
        instance.Tides.AddRange(Tides(points: 28));
        instance.Berths.Clear();
        instance.Berths.Add(new Berth { Name = "Main", Layout = Layout.Continuous, Length = 500, Cranes = 4 });
        foreach (var ship in instance.Ships)
        {
            ship.Length = 200;
            ship.Moves = 200;
            ship.MaxCranes = 2;
        }

        return instance;
    }

    /// <summary>A low water of 1 m and a high water of 3 m in turn, every six hours.</summary>
    public static IEnumerable<TidePoint> Tides(int points) => Enumerable.Range(0, points)
        .Select(index => new TidePoint { Time = At(6 * index), Height = index % 2 == 0 ? 1 : 3 });

    public static Stretch Metres(double from, double to) => new() { FromMetre = from, ToMetre = to };

    public static Period Between(int startHour, int endHour) => new() { Start = At(startHour), End = At(endHour) };

    public static Ship NewShip(string name, int hour = 0) =>
        new() { Name = name, Arrival = At(hour), Handling = Hours(4) };

    /// <summary>So many hours into Monday, 2 March 2026.</summary>
    public static Timestamp At(int hour) =>
        new DateTime(2026, 3, 2, 0, 0, 0, DateTimeKind.Utc).AddHours(hour).ToTimestamp();

    public static Duration Hours(int hours) => TimeSpan.FromHours(hours).ToDuration();

    public static Change Rename(Ship ship, string name) => new() { PutShip = new Ship(ship) { Name = name } };

    public static InputFile TextFile(string name, string text) =>
        new() { Name = name, Content = ByteString.CopyFromUtf8(text) };

    public static IEnumerable<string> Names(this Instance instance) => instance.Ships.Select(ship => ship.Name);
}
