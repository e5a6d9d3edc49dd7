using Bap.Client.Plans;
using Bap.Client.Plans.Charts;
using Bap.Timeline;
using Bap.V1;

namespace Bap.Tui.State;

/// <summary>Keeps the movement windows of the selected ship, and fetches them without holding up a key.</summary>
internal sealed class SelectedShipWindows(ServerSession session, Action<Func<Task>> startTask)
{
    private Question? lastAsked;
    private (Question Question, ShipWindows Windows)? lastAnswer;
    private bool isFetching;

    /// <summary>What is known of them now. If that is not all that is in view, the rest is sent for.</summary>
    public ShipWindows? Of(DisplayedPlan displayed, JoinedVisit selected, ColumnScale view)
    {
        var stay = selected.Alongside;
        var showsWindows = StripRows.ResolvesTide(view);
        var time = showsWindows ? view.Shown : stay;
        if (showsWindows && view.Shows(stay))
            time = new TimeRange(Math.Min(time.Start, stay.Start), Math.Max(time.End, stay.End));

        var wanted = new Question(displayed.Instance.Id, displayed.Instance.Revision, selected.Ship.Id, time);
        if (!isFetching && lastAsked?.Covers(wanted) != true)
        {
            // With a margin, so that a step in time needs no new call.
            var margin = time.Seconds / 2;
            var question = wanted with { Time = new TimeRange(time.Start - margin, time.End + margin) };
            startTask(() => FetchAsync(displayed.Instance, question));
        }

        return lastAnswer is var (answered, windows) && answered.IsAboutSameShip(wanted) ? windows : null;
    }

    private async Task FetchAsync(Instance instance, Question question)
    {
        lastAsked = question;
        isFetching = true;
        try
        {
            var windows = await session.CallAsync(
                server => ShipWindows.FetchAsync(server, instance, question.ShipId, question.Time));
            lastAnswer = (question, windows);
        }
        catch (Exception error) when (CallFailures.Describe(error) is not null)
        {
            // Nobody asked for this call, so no notice. The row stays empty until the selection or the view changes.
        }
        finally
        {
            isFetching = false;
        }
    }

    private sealed record Question(string InstanceId, int Revision, string ShipId, TimeRange Time)
    {
        public bool IsAboutSameShip(Question other) => this with { Time = other.Time } == other;

        public bool Covers(Question other) => IsAboutSameShip(other) && other.Time.Within(Time) == other.Time;
    }
}
