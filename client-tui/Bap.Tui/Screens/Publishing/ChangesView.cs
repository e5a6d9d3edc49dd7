using Bap.Client.Reports;
using Bap.Tui.Keys;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Publishing;

/// <summary>Shows what a plan changes: for everybody, and then for each line in turn.</summary>
internal sealed class ChangesView(ConsoleContext context, string planId)
{
    private const string Title = "Changes";

    private List<string> lines = [];

    public async Task ShowAsync()
    {
        var answer = await FetchAsync(audience: null);
        lines =
        [
            .. answer.Changes.Select(change => change.Line)
                .Where(line => line is not "")
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Order(StringComparer.OrdinalIgnoreCase),
        ];
        Binding[] next = lines.Count > 0 ? [Next("for each line", () => ShowLineAsync(0))] : [];
        context.Dialogs.Show(new ReportDialog(Title, [.. ChangesReport.Of(answer)], next));
    }

    private async Task ShowLineAsync(int index)
    {
        var audience = new Audience { Line = lines[index] };
        var answer = await FetchAsync(audience);
        var next = index + 1 < lines.Count
            ? Next("next line", () => ShowLineAsync(index + 1))
            : Next("all lines", ShowAsync);
        var title = TextFormat.Join(Title, audience.Line, $"line {index + 1} of {lines.Count}");
        context.Dialogs.Show(new ReportDialog(title, [.. ChangesReport.Of(answer, audience)], next));
    }

    private Binding Next(string label, Func<Task> show) =>
        new("f", label, "Show the changes for the next line", () => context.StartHoldingKeys(show));

    private Task<ListChangesResponse> FetchAsync(Audience? audience)
    {
        var request = new ListChangesRequest { PlanId = planId, Audience = audience };
        return context.Dialogs.AwaitContentAsync(
            context.Session.CallAsync(server => server.Operations.ListChangesAsync(request)));
    }
}
