using System.Collections;
using Bap.Contracts;
using Bap.V1;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Bap.Client.Text;

/// <summary>Says what an import changes in a stored instance.</summary>
public static class DifferenceText
{
    /// <summary><c>2 added, 1 moved, 1 berth removed, new settings</c></summary>
    public static string Tally(ImportInstanceResponse response)
    {
        var ships = CountsOf(response.Differences.Select(difference => difference.Kind))
            .Select(count => $"{count.Value:N0} {Labels.Of(count.Key)}")
            .DefaultIfEmpty("no ship differs");
        var berths = CountsOf(response.BerthDifferences.Select(difference => difference.Kind))
            .Select(count => $"{Numbers.Count(count.Value, "berth")} {Labels.Of(count.Key)}");
        var services = CountsOf(response.ServiceDifferences.Select(difference => difference.Kind))
            .Select(count => $"{Numbers.Count(count.Value, "service")} {Labels.Of(count.Key)}");
        string[] kept = response.UnlistedShipIds.Count > 0 ? [$"{response.UnlistedShipIds.Count:N0} berthed kept"] : [];
        string[] settings = response.SettingsBefore is null ? [] : ["new settings"];
        var tides = TidesRow(response).Select(row => $"tides {row.Kind}");
        return string.Join(", ", [.. ships, .. kept, .. berths, .. services, .. settings, .. tides]);
    }

    /// <summary>The ships come last, so that a long list of them hides nothing else.</summary>
    public static List<(string Kind, string Subject, string Detail)> Rows(ImportInstanceResponse response) =>
    [
        .. SettingsRow(response), .. TidesRow(response), .. BerthRows(response), .. ServiceRows(response),
        .. ShipRows(response),
    ];

    private static IEnumerable<KeyValuePair<DifferenceKind, int>> CountsOf(IEnumerable<DifferenceKind> kinds) =>
        kinds.CountBy(kind => kind).OrderBy(count => count.Key);

    private static IEnumerable<(string, string, string)> SettingsRow(ImportInstanceResponse response)
    {
        if (response.SettingsBefore is not { } before)
            yield break;

        var after = response.Instance.Settings;
        var changes = ChangedFields(before, after).Select(field => Change(field, after));
        yield return (Labels.Of(DifferenceKind.Changed), "settings", string.Join(", ", changes));
    }

    private static IEnumerable<(string Kind, string, string)> TidesRow(ImportInstanceResponse response)
    {
        if (response.TidesDifference == DifferenceKind.Unspecified)
            yield break;

        var points = response.Instance.Tides.Count;
        yield return (Labels.Of(response.TidesDifference), "tides", points > 0 ? Numbers.Count(points, "point") : "");
    }

    private static IEnumerable<(string, string, string)> BerthRows(ImportInstanceResponse response) =>
        from difference in response.BerthDifferences
        let berth = difference.After ?? difference.Before
        orderby difference.Kind
        select (Labels.Of(difference.Kind), $"berth {berth.Name}", Detail(difference));

    private static IEnumerable<(string, string, string)> ServiceRows(ImportInstanceResponse response) =>
        from difference in response.ServiceDifferences
        let service = difference.After ?? difference.Before
        orderby difference.Kind
        select (Labels.Of(difference.Kind), $"service {service.Name}", Detail(difference));

    private static IEnumerable<(string, string, string)> ShipRows(ImportInstanceResponse response)
    {
        var clock = new PortClock(response.Instance?.Settings ?? new());
        var berths = (response.Instance?.Berths ?? []).ToDictionary(berth => berth.Id, berth => berth.Name);
        return
            from difference in response.Differences
            let ship = difference.After ?? difference.Before
            orderby difference.Kind, ship.Arrival
            select (Labels.Of(difference.Kind), ship.Name, Detail(difference, clock, berths));
    }

    private static string Detail(BerthDifference difference)
    {
        if (difference is not { Before: { } before, After: { } after })
            return "";

        // The text only repeats the hours.
        var fields = ChangedFields(before, after).Where(field => field.FieldNumber != Berth.HoursTextFieldNumber);
        return string.Join(", ", fields.Select(field => Change(field, after)));
    }

    private static string Detail(ServiceDifference difference)
    {
        if (difference is not { Before: { } before, After: { } after })
            return "";

        var own = ChangedFields(before, after).Where(field => field.FieldNumber != Service.ValuesFieldNumber)
            .Select(field => $"new {field.Name.Replace("opens", "opening").Replace("closes", "closing")}");
        var values = ChangedFields(before.Values, after.Values).Select(field => Change(field, after.Values));
        return string.Join(", ", own.Concat(values));
    }

    private static string Detail(ShipDifference difference, PortClock clock, Dictionary<string, string> berths)
    {
        if (difference is not { Before: { } before, After: { } after })
        {
            var ship = difference.After ?? difference.Before;
            var losesPin = difference.After is null && (ship.PinnedBerthId is not "" || ship.PinnedStart is not null);
            var facts = difference.After is null ? [] : NewFacts(new Ship(), ship, clock, berths);
            return string.Join(", ", facts.Prepend(clock.Moment(ship.Arrival) + (losesPin ? ", with its pin" : "")));
        }

        var moved = before.Arrival.Equals(after.Arrival) ? "" : $" to {clock.Moment(after.Arrival)}";
        var others =
            from field in ChangedFields(before, after)
            where !IsWordedApart(field, before, after)
            select field.FieldNumber == Ship.StatusFieldNumber
                ? $"now {Labels.Of(after.Status)}"
                : Change(field, after);
        string[] news = [.. NewFacts(before, after, clock, berths), .. NewStanding(before, after)];
        return string.Join(", ", [clock.Moment(before.Arrival) + moved, .. news, .. others]);
    }

    private static IEnumerable<string> NewStanding(Ship before, Ship after)
    {
        var isOut = PunctualityText.IsOutOfWindow(after);
        if (after.Terms?.Window is not null && isOut != PunctualityText.IsOutOfWindow(before))
            yield return isOut ? "now out of window" : "back in window";
    }

    private static IEnumerable<string> NewFacts(
        Ship before, Ship after, PortClock clock, Dictionary<string, string> berths)
    {
        if (after.HasArrived && !before.HasArrived)
            yield return "arrived";
        if (HasNewBerthing(before, after))
            yield return $"berthed {clock.Moment(after.ActualStart)} at {berths[after.ActualBerthId]}";
        if (after.ActualEnd is { } end && !end.Equals(before.ActualEnd))
            yield return $"sailed {clock.Moment(end)}";
        if (after.ForecastEnd is { } forecast && !forecast.Equals(before.ForecastEnd))
            yield return $"to sail {clock.Moment(forecast)}";
    }

    private static bool HasNewBerthing(Ship before, Ship after) =>
        after.ActualStart is { } start
        && (!start.Equals(before.ActualStart) || after.ActualBerthId != before.ActualBerthId);

    private static bool IsWordedApart(FieldDescriptor field, Ship before, Ship after) => field.FieldNumber switch
    {
        Ship.ArrivalFieldNumber or Ship.TermsFieldNumber => true,
        Ship.HasArrivedFieldNumber or Ship.EstimatedArrivalFieldNumber => after.HasArrived && !before.HasArrived,
        Ship.ActualBerthIdFieldNumber or Ship.ActualStartFieldNumber => HasNewBerthing(before, after),
        Ship.ActualPositionFieldNumber => before.ActualStart is null,
        Ship.ActualEndFieldNumber or Ship.ForecastEndFieldNumber => field.IsSetIn(after),
        _ => false,
    };

    private static IEnumerable<FieldDescriptor> ChangedFields(IMessage before, IMessage after) =>
        before.Descriptor.Fields.InDeclarationOrder()
            .Where(field => field.IsSetIn(before) != field.IsSetIn(after)
                || !Equals(field.Accessor.GetValue(before), field.Accessor.GetValue(after)));

    /// <summary><c>new deadline</c>, or <c>no deadline</c> if it is cleared.</summary>
    private static string Change(FieldDescriptor field, IMessage after)
    {
        var isCleared = field.HasPresence
            ? !field.Accessor.HasValue(after)
            : field.Accessor.GetValue(after) is "" or ICollection { Count: 0 };
        return $"{(isCleared ? "no" : "new")} {NameOf(field)}";
    }

    private static string NameOf(FieldDescriptor field) => field.Name switch
    {
        "no_movements" => "stops to movements",
        "imo" => "IMO number",
        var name => name.Replace("_id", "").Replace('_', ' '),
    };
}
