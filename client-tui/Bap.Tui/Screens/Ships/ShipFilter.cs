using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Ships;

/// <summary>Narrows a list to one line, service or agent, in any letter case. An empty part allows all.</summary>
internal sealed record ShipFilter(string Line = "", string Service = "", string Agent = "")
{
    public static ShipFilter None { get; } = new();

    /// <summary>Such as <c>line MSC</c>. Empty if it allows all.</summary>
    public string Description =>
        TextFormat.Join(Named("line", Line), Named("service", Service), Named("agent", Agent));

    public static bool CanNarrow(Ship ship) => ship is not { Line: "", Service: "", Agent: "" };

    public bool Allows(Ship ship) => Matches(Line, ship.Line) && Matches(Service, ship.Service)
        && Matches(Agent, ship.Agent);

    /// <summary>Asks for another filter, among the values that these ships have.</summary>
    /// <param name="ships">At least one of them <see cref="CanNarrow"/>.</param>
    public void AskForOther(ConsoleContext context, IList<Ship> ships, Action<ShipFilter> apply)
    {
        var line = Field("Line", Line, ship => ship.Line);
        var service = Field("Service", Service, ship => ship.Service);
        var agent = Field("Agent", Agent, ship => ship.Agent);
        FormField[] fields = [.. new[] { line, service, agent }.Where(field => field.Choices.Count > 1)];
        context.Dialogs.Show(new Form(context, "Show only", "filter", fields, ApplyAsync) { AsksToLeave = false });

        FormField Field(string label, string chosen, Func<Ship, string> valueOf)
        {
            var values = ships.Select(valueOf).Append("").Append(chosen).Distinct(StringComparer.OrdinalIgnoreCase);
            return new FormField(label, label, chosen)
            {
                Choices = [.. values.OrderBy(TextMatch.SortKey, StringComparer.Ordinal)],
                IfEmpty = "any",
                Hint = "The arrows step through them, and a letter goes to the next that starts with it.",
            };
        }

        Task<bool> ApplyAsync(Form _)
        {
            apply(new ShipFilter(line.Text, service.Text, agent.Text));
            return Task.FromResult(true);
        }
    }

    private static string? Named(string kind, string name) => name is "" ? null : $"{kind} {name}";

    private static bool Matches(string wanted, string value) =>
        wanted is "" || wanted.Equals(value, StringComparison.OrdinalIgnoreCase);
}
