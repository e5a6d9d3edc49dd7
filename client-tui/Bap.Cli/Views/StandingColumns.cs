using Bap.Cli.Output;
using Bap.V1;

namespace Bap.Cli.Views;

/// <summary>The columns that say which plans of a list are in force, once something is published.</summary>
internal sealed class StandingColumns(IEnumerable<Plan?> plans)
{
    public bool IsShown { get; } = plans.Any(plan => plan is { Standing: not Standing.Unspecified });

    public PageColumn[] Heading => IsShown ? [new("Standing")] : [];

    public string[] CsvHeader => IsShown ? ["standing", "version"] : [];

    public StyledText[] Cell(Plan? plan)
    {
        if (!IsShown)
            return [];

        return plan?.Standing switch
        {
            Standing.InForce => [StyledText.Good($"@{plan.Publication.Version} in force")],
            Standing.Superseded => [$"@{plan.Publication.Version} superseded"],
            _ => [WordFor(plan)],
        };
    }

    public string[] CsvFields(Plan? plan) => IsShown ? [WordFor(plan), $"{plan?.Publication?.Version}"] : [];

    private static string WordFor(Plan? plan) => plan?.Standing switch
    {
        Standing.Draft => "draft",
        Standing.InForce => "in force",
        Standing.Superseded => "superseded",
        Standing.WhatIf => "what-if",
        _ => "",
    };
}
