using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Runs;

/// <summary>One run as it goes: charts and figures above, and its moves and days below.</summary>
internal sealed class MonitorScreen(ConsoleContext context) : Pane
{
    private const int FiguresWidth = 28;
    private const int MovesWidth = 40;
    private const int MinTableRows = 4;
    private const double FirstAxisSeconds = 10;

    private static readonly Column<MoveCount>[] MoveColumns =
    [
        new("Move", 8, count => Labels.Of(count.Kind)),
        new("Tried", 8, count => Numbers.Rounded(count.Tried)) { AlignsRight = true },
        new("Accepted", 8, count => Numbers.Share(count.Accepted, count.Tried)) { AlignsRight = true },
        new("Improving", 9, count => Numbers.Rounded(count.Improving)) { AlignsRight = true },
    ];

    private readonly Scroller moveScroller = new();
    private readonly Scroller dayScroller = new();

    public override string Name => "Run monitor";

    public override IEnumerable<Binding> Bindings =>
    [
        new("Enter t", IsLive ? "best plan so far" : "plan", "Show the best plan on the timeline", GoToPlan),
        RunActions.Stop(context, Feed?.Run),
        new("q", IsLive ? "leave it running" : "drafts", "Go to the list of drafts. The run goes on", GoToDrafts),
        .. dayScroller.Bindings.Select(binding => binding with { Help = $"{binding.Help} through the days" }),
    ];

    private RunFeed? Feed => context.Workspace.Feed;

    private bool IsLive => Feed is { HasEnded: false };

    public override void Paint(Canvas canvas)
    {
        var inside = canvas.Box(Feed is null ? Name : Title(Feed));
        if (Feed is not { Latest: { } latest } feed)
        {
            EmptyState.NoPlan(inside, context);
            return;
        }

        var tableRows = Math.Max(1 + Math.Max(MinTableRows, latest.Moves.Count), inside.Height / 3);
        var upper = inside.Rows(0, inside.Height - tableRows - 1);
        var chartArea = upper.Columns(0, upper.Width - FiguresWidth - 2);
        if (feed.Run.State == RunState.Failed)
            chartArea.Placeholder("The run failed.", TextFormat.ToSentence(feed.Run.Failure));
        else
            RunCharts.Paint(chartArea, feed.History, TimeAxisSeconds(feed, latest));
        PaintFigures(upper.Columns(upper.Width - FiguresWidth), feed, latest);

        var dividerY = upper.Height + 1;
        var movesPerSecond = latest.Moves.Sum(count => count.Tried) / ElapsedSeconds(latest);
        var lower = canvas.Section(dividerY, $"Moves · {Numbers.Rounded(movesPerSecond)}/s", tableRows);
        var moveArea = lower.Columns(0, MovesWidth);
        MoveColumns.Paint(moveArea, latest.Moves, moveScroller);
        foreach (var (row, line) in Glyphs.Wrap(PhaseText(latest.Phase), MovesWidth).Index())
            moveArea.Write(0, latest.Moves.Count + 2 + row, TextSpan.Dim(line));
        if (feed.BestPlan is { Clock.PlainUnits: false } displayed)
        {
            canvas.Write(MovesWidth + 4, dividerY, TextSpan.Strong(" Cost by day "));
            DayColumns(displayed).Paint(lower.Columns(MovesWidth + 3), displayed.Plan.Days, dayScroller);
        }
    }

    /// <summary>For the phases that no temperature explains. It is shown where the moves leave room.</summary>
    private static string PhaseText(Phase phase) => phase switch
    {
        Phase.Pricing => "Pricing: it prices time and space, which raises the lower bound.",
        Phase.Placing => "Placing: it builds many plans side by side, ship by ship.",
        Phase.Proving => "Proving: it solves short busy periods exactly.",
        _ => "",
    };

    private static string Title(RunFeed feed) => TextFormat.Join(
        $"Run {RunText.ShortId(feed.Run)}",
        Labels.Of(feed.Run.Options.Method),
        Labels.Threads(feed.Run),
        DescribeState(feed),
        feed.WaitingFor is null ? Labels.OnWorker(feed.Latest?.Worker ?? feed.Run.Worker) : null);

    private static string DescribeState(RunFeed feed)
    {
        if (!feed.HasEnded && feed.WaitingFor is { } awaited)
            return Labels.Waiting(awaited);
        if (feed.HasEnded || feed.Latest is not { } latest)
            return Labels.Outcome(feed.Run);

        var elapsed = Durations.Brief(latest.Elapsed.ToTimeSpan());
        return feed.Run.Options.TimeLimit is { } limit
            ? $"{elapsed} of {Durations.Brief(limit.ToTimeSpan())}"
            : $"running for {elapsed}";
    }

    /// <summary>At least a millisecond, so that it can be divided by.</summary>
    private static double ElapsedSeconds(Progress progress) =>
        Math.Max(1e-3, progress.Elapsed.ToTimeSpan().TotalSeconds);

    /// <summary>
    /// While the run goes on the axis grows by doubling, so that the picture stands still and few rows need sending.
    /// </summary>
    private static double TimeAxisSeconds(RunFeed feed, Progress latest)
    {
        var elapsed = ElapsedSeconds(latest);
        if (feed.HasEnded)
            return elapsed;

        var seconds = FirstAxisSeconds;
        while (seconds < elapsed)
            seconds *= 2;
        if (feed.Run.Options.TimeLimit is { } limit)
            seconds = Math.Min(seconds, limit.ToTimeSpan().TotalSeconds);
        return Math.Max(elapsed, seconds);
    }

    private static void PaintFigures(Canvas canvas, RunFeed feed, Progress latest)
    {
        foreach (var (row, (label, value)) in Figures(feed, latest, canvas.Width).Index())
        {
            canvas.Write(0, row, label);
            canvas.WriteRight(row, value);
        }
    }

    private static IEnumerable<(TextSpan Label, TextSpan Value)> Figures(RunFeed feed, Progress latest, int width)
    {
        yield return (new("Best", Style.Good), TextSpan.Strong(Numbers.Cost(latest.Best.Total)));

        // A verdict with a condition takes more than one line.
        var verdict = feed is { HasEnded: true, BestPlan: { } displayed }
            ? RunText.Verdict(displayed.Plan)
            : RunText.Verdict(latest);
        foreach (var line in Glyphs.Wrap(verdict.Text, width))
            yield return ("", verdict with { Text = line });
        foreach (var term in CostTerms.Of(latest.Best))
            yield return (TextSpan.Dim($"  {term.Name}"), Numbers.Cost(term.AmountIn(latest.Best)));

        yield return (new("Current", Style.Accent), Numbers.Cost(latest.Current.Total));
        yield return (TextSpan.Strong("Lower bound"), latest.LowerBound > 0 ? Numbers.Cost(latest.LowerBound) : "");
        yield return ("First", feed.Run.FirstCost is { } first ? Numbers.Cost(first.Total) : "");
        if (feed.History.Any(sample => sample.Temperature > 0))
            yield return (new("Temperature", Style.Warning), RunCharts.FormatTemperature(latest.Temperature));
        yield return ("Phase", Labels.Of(latest.Phase));

        var unservedCount = feed.BestPlan?.Unserved.Count ?? 0;
        if (unservedCount > 0)
            yield return (new("! Unserved", Style.Bad), $"{unservedCount:N0}");
        else
            yield return ("Seed", $"{feed.Run.Options.Seed}");
    }

    private static Column<Day>[] DayColumns(DisplayedPlan displayed)
    {
        var firstCosts = displayed.FirstPlan.Days.ToDictionary(day => day.Date, day => day.Cost.Total);
        return
        [
            new("Day", 10, day => DateOnly.Parse(day.Date).ToString("ddd d MMM")),
            new("Ships", 5, day => $"{day.Arrived}") { AlignsRight = true },
            new("Best", 13, day => Numbers.Cost(day.Cost.Total)) { AlignsRight = true },
            new("First", 13, day => Numbers.Cost(firstCosts.GetValueOrDefault(day.Date))) { AlignsRight = true },
            new("Berthed", 7, day => $"{day.Berthed}") { AlignsRight = true },
            new("Waiting at midnight", 19, day => $"{day.WaitingAtMidnight}") { AlignsRight = true },
        ];
    }

    private void GoToPlan()
    {
        if (Feed is { } feed && context.Workspace.Plans!.ShownRun is null)
            context.Workspace.Plans.ChooseRun(feed.Run);
        context.Tabs.Go(Tab.Plan);
    }

    private void GoToDrafts() => context.Tabs.Go(Tab.Drafts);
}
