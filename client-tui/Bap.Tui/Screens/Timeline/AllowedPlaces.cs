using Bap.Client.Plans;
using Bap.Timeline;
using Bap.Tui.State;
using Bap.V1;

namespace Bap.Tui.Screens.Timeline;

/// <summary>Where the ship that is being moved may go, in and around the time on the screen.</summary>
/// <param name="original">The plan before the move. The other ships stay as they are in it.</param>
internal sealed class AllowedPlaces(ConsoleContext context, DisplayedPlan original)
{
    // On each side of the ship. The server answers for a year at most.
    private const long FarthestSeconds = 180L * NodaTime.NodaConstants.SecondsPerDay;

    private (int Revision, int Cranes) fetchedFor;
    private TimeRange fetchedTime;

    public IReadOnlyList<AllowedPlace> All { get; private set; } = [];

    /// <summary>Asks the server, unless its last answer still holds for all that is on the screen.</summary>
    public async Task UpdateAsync(DisplayedPlan preview, JoinedVisit moved, TimeRange shown)
    {
        var reach = new TimeRange(moved.Alongside.Start - FarthestSeconds, moved.Alongside.Start + FarthestSeconds);
        var needed = new TimeRange(shown.Start - moved.Alongside.Seconds, shown.End).Within(reach);
        var key = (preview.Plan.Revision, moved.Visit.Cranes);
        if (key == fetchedFor && fetchedTime.Start <= needed.Start && needed.End <= fetchedTime.End)
            return;

        var time = new TimeRange(needed.Start - shown.Seconds, needed.End + shown.Seconds).Within(reach);
        var request = new FindPlacesRequest
        {
            InstanceId = preview.Instance.Id,
            Revision = preview.Plan.Revision,
            Draft = context.Workspace.Drafts.MessageOf(original),
            ShipId = moved.Ship.Id,
            Cranes = moved.Visit.Cranes,
            EarliestStart = DisplayedPlan.Moment(Math.Clamp(moved.Arrival.Seconds, time.Start, time.End)),
            LatestStart = DisplayedPlan.Moment(time.End),
        };
        var response = await context.Session.CallAsync(server => server.Plans.FindPlacesAsync(request));
        var berthIndexes = preview.Instance.Berths.Index().ToDictionary(berth => berth.Item.Id, berth => berth.Index);
        All = [.. response.Areas.Select(Covered)];
        fetchedFor = key;
        fetchedTime = time;

        AllowedPlace Covered(FreeArea area) => new(
            berthIndexes[area.BerthId],
            new TimeRange(area.EarliestStart.Seconds, area.LatestEnd.Seconds),
            area.HasLowestPosition ? new(area.LowestPosition, area.HighestPosition + moved.Ship.Length) : null);
    }
}
