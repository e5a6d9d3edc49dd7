using Bap.Client.Text;
using Bap.Tui.Screens.Instances;
using Bap.Tui.Screens.Tides;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens;

/// <summary>Shows how two edits of one row differ, and lets the planner choose.</summary>
internal static class ConflictDialog
{
    public static async Task<Resolution> AskAsync(Dialogs dialogs, ServerSession session, EditConflict conflict)
    {
        var theirs = await FieldsOfAsync(conflict.Theirs, conflict.Instance, session);
        var mine = await FieldsOfAsync(conflict.Mine, conflict.Instance, session);
        var subject = NameIn(conflict.Seen) ?? NameIn(conflict.Theirs) ?? "the instance";

        Answer[] both = conflict.Merge() is null ? [] : [new("b", "keep both changes")];
        Answer[] answers = [.. both, new("m", "keep mine"), new("t", "keep theirs")];
        var answer = await dialogs.AskAsync("Two edits of one row", Describe(subject, theirs, mine), answers);
        return answer switch
        {
            "b" => Resolution.KeepBoth,
            "m" => Resolution.KeepMine,
            "t" => Resolution.KeepTheirs,
            _ => Resolution.GoBack,
        };
    }

    private static string Describe(string subject, List<FormField> theirs, List<FormField> mine)
    {
        if (theirs.Count == 0)
            return $"Someone else deleted {subject} while you were working on it.";
        if (mine.Count == 0)
            return $"Someone else changed {subject}, which you are deleting.";

        // A field for one berth is there only if the row or the berth has a use for it.
        var differences =
            from field in theirs.UnionBy(mine, each => each.Key)
            let theirText = Shown(theirs, field.Key)
            let myText = Shown(mine, field.Key)
            where theirText != myText
            select $"{field.Label}: theirs {theirText}, yours {myText}";
        return $"Someone else changed {subject} while you were working on it.\n\n{string.Join('\n', differences)}";
    }

    private static string? NameIn(Change row) => row.PutShip?.Name ?? row.PutBerth?.Name ?? row.PutService?.Name;

    private static string Shown(List<FormField> fields, string key) =>
        fields.Find(field => field.Key == key)?.Text is [_, ..] text ? SafeText.Of(text) : "(empty)";

    /// <summary>None for a row that is deleted.</summary>
    private static async Task<List<FormField>> FieldsOfAsync(Change row, Instance instance, ServerSession session)
    {
        var clock = new PortClock(instance.Settings);
        return row switch
        {
            { PutShip: { } ship } => await RowFields.FetchAsync(session, instance, ship),
            { PutBerth: { } berth } => await RowFields.FetchAsync(session, instance, berth),
            { PutService: { } service } => await RowFields.FetchAsync(session, instance, service),
            { Settings: { } settings } =>
            [
                .. SettingsFields.Of(settings),
                .. SettingsFields.OfReplans(settings),
                .. ChannelFields.WithStops(settings, new PortClock(settings)),
            ],
            { Tides: { } table } => [new FormField("tides", "Tide table", TideSummary.Extent(table.Points, clock))],
            { HasName: true } => [new FormField("name", "Name", row.Name)],
            _ => [],
        };
    }
}
