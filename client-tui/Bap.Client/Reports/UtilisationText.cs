using Bap.Client.Text;
using Bap.V1;

namespace Bap.Client.Reports;

/// <summary>How busy a plan keeps its berths and cranes, in words.</summary>
public static class UtilisationText
{
    /// <summary>A sentence for each berth: its occupancy, and the use of its cranes.</summary>
    public static string ByBerth(PlanFigures figures, IEnumerable<Berth> berths) => string.Join(
        " ", berths.Where(berth => figures.Occupancy.ContainsKey(berth.Id)).Select(berth => Of(berth, figures)));

    private static string Of(Berth berth, PlanFigures figures)
    {
        var basis = berth.Layout == Layout.Continuous ? "its metres and hours" : "its hours";
        var cranes = figures.CraneUse.TryGetValue(berth.Id, out var use)
            ? $", and its cranes work {Numbers.Share(use, 1)} of their time"
            : "";
        var occupancy = Numbers.Share(figures.Occupancy[berth.Id], 1);
        return $"Berth {berth.Name} is occupied for {occupancy} of {basis}{cranes}.";
    }
}
