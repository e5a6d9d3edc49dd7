using System.Globalization;
using Bap.Formats;
using Bap.Planning.Model;
using Bap.Server.Mapping;
using Google.Protobuf.Reflection;
using Wire = Google.Protobuf.WellKnownTypes;

namespace Bap.Server.Operations;

/// <summary>Words the edit of one field for people.</summary>
/// <param name="berthNames">By id.</param>
internal sealed class ValueText(Settings settings, IReadOnlyDictionary<string, string> berthNames)
{
    public string Edit(FieldDescriptor field, object? before, object? after, bool isItem) => (before, after) switch
    {
        (null, _) when isItem => $"{NameOf(field)}: adds {Of(field, after)}",
        (_, null) when isItem => $"{NameOf(field)}: removes {Of(field, before)}",
        _ => $"{NameOf(field)}: {Of(field, after)}, was {Of(field, before)}",
    };

    public string Clash(FieldDescriptor field, object? wanted, object? held) =>
        $"{NameOf(field)}: {Of(field, wanted)} in the what-if, {Of(field, held)} in the original";

    public string Of(Wire.Timestamp moment) => settings.Text(moment.ToDomain());

    public string Berth(string id) => berthNames.GetValueOrDefault(id, $"berth {id}");

    public static string NameOf(FieldDescriptor field) => field.ContainingType.Name switch
    {
        nameof(V1.Weights) => $"{field.Name} weight",
        nameof(V1.Periods) => "no movements",
        _ => field.Name.Replace("_id", "").Replace('_', ' '),
    };

    private static string Of(double number) => number.ToString("0.####", CultureInfo.InvariantCulture);

    private static string Of(V1.Stretch stretch) => $"{Of(stretch.FromMetre)}-{Of(stretch.ToMetre)} m";

    private string Of(Wire.Duration time) =>
        settings.PlainUnits ? Of(time.Seconds / 60.0) : $"{time.Seconds / 3600}:{time.Seconds / 60 % 60:00}";

    private string Of(V1.Period period) => $"{Of(period.Start)} to {Of(period.End)}";

    public string Of(FieldDescriptor field, object? value) => value switch
    {
        null => "none",
        string id when field.Name.EndsWith("berth_id", StringComparison.Ordinal) => Berth(id),
        string text => $"\"{text}\"",
        double number => Of(number),
        bool flag => flag ? "yes" : "no",
        V1.Layout.Unspecified => "discrete",
        Enum choice => choice.ToString().ToLowerInvariant(),
        Wire.Timestamp moment => Of(moment),
        Wire.Duration time => Of(time),
        V1.Period period => Of(period),
        V1.WeeklyTime time => $"{time.ToDomain()}",
        V1.ServiceTerms terms => $"own {string.Join(", ", terms.OwnDefaults)}",
        V1.StretchClosure closure => $"{Of(closure.Stretch)}, {Of(closure.Period)}",
        V1.CraneOutage outage when outage.FirstCrane == outage.LastCrane =>
            $"crane {outage.FirstCrane}, {Of(outage.Period)}",
        V1.CraneOutage outage => $"cranes {outage.FirstCrane}-{outage.LastCrane}, {Of(outage.Period)}",
        V1.DepthStretch depth => $"{Of(depth.Depth)} m deep at {Of(depth.Stretch)}",
        V1.Mark mark => $"{mark.Name} at {Of(mark.Stretch)}",
        V1.BerthHandling own => $"{(own.Handling is null ? "barred" : Of(own.Handling))} at {Berth(own.BerthId)}",
        V1.BerthPosition own => $"{Of(own.Position)} m at {Berth(own.BerthId)}",
        V1.CraneTime time => $"{Of(time.Handling)} with {time.Cranes}",
        IReadOnlyList<V1.HoursRule> rules => HoursText.Format(rules.ToDomain(field.Name, new FieldReader([], ""))),
        IReadOnlyList<V1.TidePoint> points => $"{points.Count:N0} points until {Of(points[^1].Time)}",
        _ => $"{value}",
    };
}
