using System.Text;
using Bap.Server.Mapping;
using Google.Protobuf;

namespace Bap.Server.Storage;

/// <summary>
/// The unit of storage and of conflict: an instance's name, its settings, its tide table, a berth, a service or a ship.
/// </summary>
internal sealed record StoredRow(string Kind, string Id, ByteString Content)
{
    public const string Name = "name";
    public const string Settings = "settings";
    public const string Tides = "tides";
    public const string Berth = "berth";
    public const string Service = "service";
    public const string Ship = "ship";

    public const long NeverSailed = long.MaxValue;

    /// <summary>When a ship sailed, in Unix seconds. With it, a query can leave old calls unread.</summary>
    public long Sailed => Kind is Ship ? SailedAt(V1.Ship.Parser.ParseFrom(Content)) : NeverSailed;

    public (string Kind, string Id) Key => (Kind, Id);

    public string Label => Kind switch
    {
        Ship => V1.Ship.Parser.ParseFrom(Content).Label(),
        Berth => V1.Berth.Parser.ParseFrom(Content).Label(),
        Service => V1.Service.Parser.ParseFrom(Content).Label(),
        _ => $"the {Kind}",
    };

    public static long SailedAt(V1.Ship ship) => ship.ActualEnd?.Seconds ?? NeverSailed;

    public static IEnumerable<StoredRow> Of(V1.Instance instance) =>
    [
        new(Name, "", ByteString.CopyFrom(instance.Name, Encoding.UTF8)),
        new(Settings, "", instance.Settings.ToByteString()),
        .. TidesOf(instance),
        .. instance.Berths.Select(berth => new StoredRow(Berth, berth.Id, berth.ToByteString())),
        .. instance.Services.Select(service => new StoredRow(Service, service.Id, service.ToByteString())),
        .. instance.Ships.Select(ship => new StoredRow(Ship, ship.Id, ship.ToByteString())),
    ];

    public void AddTo(V1.Instance instance)
    {
        switch (Kind)
        {
            case Name:
                instance.Name = Content.ToStringUtf8();
                break;
            case Settings:
                instance.Settings = V1.Settings.Parser.ParseFrom(Content);
                break;
            case Tides:
                instance.Tides.AddRange(V1.TideTable.Parser.ParseFrom(Content).Points);
                break;
            case Berth:
                instance.Berths.Add(V1.Berth.Parser.ParseFrom(Content));
                break;
            case Service:
                instance.Services.Add(V1.Service.Parser.ParseFrom(Content));
                break;
            case Ship:
                instance.Ships.Add(V1.Ship.Parser.ParseFrom(Content));
                break;
        }
    }

    private static IEnumerable<StoredRow> TidesOf(V1.Instance instance) =>
        instance.Tides.Count == 0
            ? []
            : [new(Tides, "", new V1.TideTable { Points = { instance.Tides } }.ToByteString())];
}
