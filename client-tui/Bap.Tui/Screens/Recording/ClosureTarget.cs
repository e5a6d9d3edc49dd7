using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Recording;

/// <summary>The fields that say what is closed. They offer only what the instance has.</summary>
internal sealed class ClosureTarget
{
    private const string Movements = "movements";
    private const string WholeBerth = "berth";
    private const string Stretch = "stretch";
    private const string Crane = "crane";

    private readonly Instance instance;
    private readonly FormField what;
    private readonly FormField berthField;

    /// <param name="berth">The one to offer first, if any.</param>
    public ClosureTarget(Instance instance, Berth? berth)
    {
        this.instance = instance;
        var berths = instance.Berths;
        List<string> kinds = [Movements];
        if (berths.Count > 0)
            kinds.Add(WholeBerth);
        if (berths.Any(one => one.Layout == Layout.Continuous))
            kinds.Add(Stretch);
        if (berths.Any(one => one.Cranes > 0))
            kinds.Add(Crane);
        what = new FormField("what", "What", berth is null ? Movements : WholeBerth)
        {
            Choices = kinds,
            Hint = $"One of: {string.Join(", ", kinds)}. While movements are stopped, nobody berths or sails.",
        };

        var likeliest = berth ?? berths.MaxBy(one => (one.Cranes > 0, one.Layout == Layout.Continuous));
        berthField = new FormField("berth", "Berth", likeliest?.Name ?? "")
        {
            Choices = [.. berths.Select(one => one.Name)],
            IsShown = () => what.Text != Movements && berths.Count > 1,
        };
        Fields =
        [
            what,
            berthField,
            new(Stretch, "Stretch")
            {
                Hint = "Its metres, such as 300-420, or the name of a mark.",
                Echo = typed => MarkNamed(typed) is { } part ? $"{part.FromMetre:0.##}-{part.ToMetre:0.##} m" : null,
                IsShown = () => what.Text == Stretch,
            },
            new(Crane, "Crane") { Hint = "Its number, from 1 at metre 0.", IsShown = () => what.Text == Crane },
        ];
    }

    public FormField[] Fields { get; }

    private Berth Chosen => instance.Berths.First(berth => berth.Name == berthField.Text);

    /// <summary>A request that lacks only its period. Marks the fields that are at fault.</summary>
    public RecordClosureRequest Read(Form form)
    {
        if (what.Text == Movements)
            return new() { Movements = true };

        var request = new RecordClosureRequest { Berth = Chosen.Name };
        if (what.Text == Stretch)
        {
            var typed = form[Stretch].Text.Trim();
            request.Stretch = MarkNamed(typed) ?? ParseMetres(typed);
            form[Stretch].Fault = request.Stretch is null ? "must be metres such as 300-420, or a mark's name" : null;
        }
        else if (what.Text == Crane)
        {
            // Without a crane, the request would close the whole berth.
            request.Crane = Parsers.Int(form[Crane].Text) ?? 0;
            form[Crane].Fault = request.Crane < 1 ? "must be a crane's number, from 1" : null;
        }

        return request;
    }

    /// <summary>The times in which what the request names is closed, wholly or in part.</summary>
    public IEnumerable<Period> ClosedPeriods(RecordClosureRequest request) => request switch
    {
        { Movements: true } => instance.Settings.NoMovements?.Periods_ ?? [],
        { Stretch: { } part } => Chosen.StretchClosures
            .Where(closure => closure.Stretch.FromMetre < part.ToMetre && part.FromMetre < closure.Stretch.ToMetre)
            .Select(closure => closure.Period),
        { Crane: > 0 and var crane } => Chosen.CraneOutages
            .Where(outage => outage.FirstCrane <= crane && crane <= outage.LastCrane)
            .Select(outage => outage.Period),
        _ => Chosen.Closures,
    };

    private static V1.Stretch? ParseMetres(string text) =>
        text.TrimEnd('m').Split('-').Select(Parsers.Number).ToList() is [{ } from, { } to]
            ? new() { FromMetre = from, ToMetre = to }
            : null;

    private V1.Stretch? MarkNamed(string name) =>
        Chosen.Marks.FirstOrDefault(mark => TextMatch.Fold(mark.Name) == TextMatch.Fold(name))?.Stretch;
}
