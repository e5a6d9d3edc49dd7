using Bap.Planning.Model;

namespace Bap.Formats.Reports.Charts;

/// <summary>A berth's part of a chart's page.</summary>
/// <param name="Height">Of the area for its ships, in points.</param>
internal sealed record BerthRow(int Index, Berth Berth, double Height);

/// <summary>
/// Shares the berths out among the pages of a chart, and each page's height among its berths. Every period has the
/// same layout, so that the pages can hang side by side.
/// </summary>
internal static class ChartLayout
{
    /// <summary>Above a quay, for its name.</summary>
    public const double QuayTitleHeight = 13;

    /// <summary>Under a row with a scale at its side, which keeps the numbers of two scales apart.</summary>
    public const double RowGap = 6;

    private const double Rounding = 1e-6;
    private const double LeastDiscreteHeight = 24;
    private const double MostDiscreteHeight = 150;
    private const double LeastQuayHeight = 40;

    // On a page that has other things too, a discrete berth has room for a name, and a quay for a few.
    private const double TightDiscreteHeight = 13;
    private const double TightQuayHeight = 72;

    // A ship of median length has room for its name and a line of details.
    private const double MedianShipHeight = 18;
    private const decimal UsualShipLength = 200;

    /// <param name="room">The height that a page has for berths.</param>
    public static List<List<BerthRow>> Of(Instance instance, Plan plan, double room)
    {
        var alongQuays = plan.Visits.Where(visit => visit.Berth.IsContinuous && visit.Ship.Length > 0);
        return Of(instance, alongQuays.Select(visit => visit.Ship.Length!.Value), room);
    }

    /// <param name="shipLengths">Of the ships along quays.</param>
    public static List<List<BerthRow>> Of(Instance instance, IEnumerable<decimal> shipLengths, double room)
    {
        var pointsPerMetre = MedianShipHeight / (double)MedianLength(shipLengths);
        var rows = instance.Berths
            .Select((berth, index) => new BerthRow(index, berth, LeastHeight(berth, pointsPerMetre, room)))
            .ToList();

        // The same number of pages with fewer berths on each, so that the last page does not have one alone.
        var pages = Split(rows, room);
        var tallest = rows.Max(FullHeight);
        var even = Split(rows, Math.Min(room, (rows.Sum(FullHeight) / pages.Count) + tallest));
        return (even.Count == pages.Count ? even : pages).ConvertAll(page => Stretched(page, room));
    }

    /// <summary>The least room in which <see cref="OnOnePage"/> has all of these berths.</summary>
    public static double TightHeight(IEnumerable<Berth> berths) =>
        berths.Sum(berth => TightHeight(berth) + FixedHeight(berth));

    /// <summary>As many berths as have room, in their own order. Those with ships are the last to go.</summary>
    /// <param name="used">The ids of the berths that have ships.</param>
    public static List<BerthRow> OnOnePage(IReadOnlyList<Berth> berths, IReadOnlySet<string> used, double room)
    {
        List<BerthRow> rows = [];
        var roomLeft = room;
        foreach (var (index, berth) in berths.Index().OrderByDescending(berth => used.Contains(berth.Item.Id)))
        {
            // A quay that is drawn smaller is better than none.
            var leastHeight = FixedHeight(berth) + Math.Min(TightHeight(berth), LeastQuayHeight);
            if (leastHeight > roomLeft + Rounding)
                continue;

            rows.Add(new BerthRow(index, berth, TightHeight(berth)));
            roomLeft -= leastHeight;
        }

        return Stretched([.. rows.OrderBy(row => row.Index)], room);
    }

    private static double TightHeight(Berth berth) => berth.IsContinuous ? TightQuayHeight : TightDiscreteHeight;

    private static decimal MedianLength(IEnumerable<decimal> shipLengths)
    {
        var lengths = shipLengths.Order().ToList();
        return lengths.Count == 0 ? UsualShipLength : lengths[lengths.Count / 2];
    }

    private static double LeastHeight(Berth berth, double pointsPerMetre, double room) => berth.IsContinuous
        ? Math.Clamp((double)berth.Length!.Value * pointsPerMetre, LeastQuayHeight, room - FixedHeight(berth))
        : LeastDiscreteHeight;

    private static double FixedHeight(Berth berth)
    {
        var quay = berth.IsContinuous ? QuayTitleHeight + RowGap : 0;
        return berth.Cranes > 0 ? quay + CraneStrip.HeightFor(berth.Cranes) + RowGap : quay;
    }

    private static double FullHeight(BerthRow row) => row.Height + FixedHeight(row.Berth);

    private static List<List<BerthRow>> Split(List<BerthRow> rows, double room)
    {
        List<List<BerthRow>> pages = [];
        var roomLeft = 0.0;
        foreach (var row in rows)
        {
            if (FullHeight(row) > roomLeft)
            {
                pages.Add([]);
                roomLeft = room;
            }

            pages[^1].Add(row);
            roomLeft -= FullHeight(row);
        }

        return pages;
    }

    /// <summary>All grow by one factor, so that a metre stays as long on each quay.</summary>
    private static List<BerthRow> Stretched(List<BerthRow> page, double room)
    {
        var factor = (room - page.Sum(row => FixedHeight(row.Berth))) / page.Sum(row => row.Height);
        return page.ConvertAll(row => row with
        {
            Height = Math.Min(row.Height * factor, row.Berth.IsContinuous ? room : MostDiscreteHeight),
        });
    }
}
