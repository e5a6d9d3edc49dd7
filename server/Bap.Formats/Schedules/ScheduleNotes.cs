namespace Bap.Formats.Schedules;

/// <summary>Explains the words that a schedule puts beside its calls, as far as it uses them.</summary>
internal static class ScheduleNotes
{
    public static IEnumerable<string> On(IEnumerable<ScheduledCall> listed)
    {
        var calls = listed.ToList();
        if (calls.Exists(call => call.IsPresumed))
            yield return "Presumed: the planned time has passed, and the terminal has not yet recorded what happened.";
        if (calls.Exists(call => call.IsUnderReview))
            yield return "Under review: the time or the place may change. Ask the terminal before relying on it.";
    }
}
