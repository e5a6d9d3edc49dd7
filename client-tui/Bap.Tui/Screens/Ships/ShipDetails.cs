using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Ships;

/// <summary>The lines below the list of ships. It has room for those that any of the listed ships needs.</summary>
internal sealed class ShipDetails(Instance instance, IReadOnlyList<Ship> listed)
{
    private const int UsualRows = 2;
    private const int ServiceRows = 2;

    // No berth's handling time takes fewer columns of the details, so this bounds how many can show.
    private const int MinBerthHandlingWidth = 6;

    private readonly PortClock clock = new(instance.Settings);

    public int Rows => UsualRows + Optional.Count + (HasServices ? ServiceRows : 0);

    private bool HasServices => instance.Services.Count > 0;

    private List<Func<Ship, string>> Optional => field ??=
        [.. new[] { Facts, Owner, QuayTerms }.Where(lineOf => listed.Any(ship => lineOf(ship).Length > 0))];

    public void Paint(Canvas canvas, Ship ship)
    {
        string[] lines = [Times(ship), Terms(ship, canvas.Width), .. Optional.Select(lineOf => lineOf(ship))];
        var written = lines.Where(line => line is not "").ToList();
        foreach (var (row, line) in written.Index())
            canvas.Write(0, row, line);
        if (HasServices)
        {
            canvas.Write(0, written.Count, ServiceText.Standing(ship, instance, clock));
            canvas.Write(0, written.Count + 1, TextSpan.Dim(ServiceText.Origins(ship)));
        }
    }

    /// <summary>What a service gives its ships, but for their line.</summary>
    public string ValuesOf(Ship values, int width) => TextFormat.Join(
        values.HasLength ? $"{values.Length:0.##} m" : null,
        values.Handling is { } handling ? $"handling {clock.Span(handling)}" : null,
        QuayTerms(values),
        Terms(values, width),
        values.Agent is "" ? null : $"agent {values.Agent}",
        values.Remarks);

    private static string Owner(Ship ship) =>
        TextFormat.Join(CallText.Owner(ship), ship.Imo is "" ? null : $"IMO {ship.Imo}");

    private string Times(Ship ship)
    {
        var text = new FieldText(clock);
        return TextFormat.Join(
            $"{CallText.ArrivalVerb(ship)} {text.Moment(ship.Arrival)}",
            ship.Deadline is { } deadline ? $"deadline {text.Moment(deadline)}" : "no deadline",
            ship.Reference);
    }

    private string Facts(Ship ship) => TextFormat.Join(
        ship.ActualStart is { } start ? $"Berthed {clock.Moment(start)} at {ActualPlace(ship)}" : null,
        CallText.Forecast(ship, clock),
        ship.ActualEnd is { } end ? $"sailed {clock.Moment(end)}" : null);

    private string? ActualPlace(Ship ship) => instance.FindBerth(ship.ActualBerthId) switch
    {
        { Layout: Layout.Continuous } quay when ship.HasActualPosition =>
            $"{quay.Name} {QuayText.Position(ship.ActualPosition, ship, quay)}",
        var berth => berth?.Name,
    };

    private string Terms(Ship ship, int width)
    {
        return TextFormat.Join(
        [
            ship.HasCostPerMinute ? $"{Numbers.Cost(ship.CostPerMinute)} a minute" : null,
            ship.CostPerWaitingMinute > 0 ? $"{Numbers.Cost(ship.CostPerWaitingMinute)} more while it waits" : null,
            ship.HasDraft ? $"draft {ship.Draft:0.##} m" : null,
            ship.HasDepartureDraft ? $"sails at {ship.DepartureDraft:0.##} m" : null,
            ShipActions.DescribePin(ship, instance),
            .. ship.BerthHandlings.Take(width / MinBerthHandlingWidth).Select(DescribeHandling),
        ]);

        string DescribeHandling(BerthHandling own) =>
            $"{NameOf(own.BerthId)}: {(own.Handling is null ? "barred" : clock.Span(own.Handling))}";
    }

    private string QuayTerms(Ship ship) => TextFormat.Join(
    [
        ship.HasMoves ? Numbers.Count(ship.Moves, "move") : null,
        ShipColumns.CraneLimits(ship) is [_, ..] limits ? $"cranes {limits}" : null,
        ship.HasPreferredPosition ? $"best at {ship.PreferredPosition:0.##} m" : null,
        .. ship.BerthPreferredPositions.Select(own => $"at {NameOf(own.BerthId)} best at {own.Position:0.##} m"),
        ship.PreferredBerthId is "" ? null : $"prefers {NameOf(ship.PreferredBerthId)}",
        ShipColumns.ManoeuvreText(ship) is [_, ..] hours ? $"may move {hours}" : null,
        string.Join("; ", ship.CraneTimes.Select(time => $"{time.Cranes}={clock.Span(time.Handling)}")),
    ]);

    private string? NameOf(string berthId) => instance.FindBerth(berthId)?.Name;
}
