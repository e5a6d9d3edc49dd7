using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Client.Reports;
using Bap.V1;

namespace Bap.Cli.Commands;

internal sealed class RiskCommand : PlanCommand
{
    public RiskCommand(Terminal terminal)
        : base("risk", "Replay a plan with random delays, to see which windows are at risk", terminal)
    {
        foreach (var flag in DelayFlags.All)
            Add(flag);
    }

    /// <summary>The plan in force is replayed as things stand, so its age is no news.</summary>
    protected override void Warn(CommandContext context, Plan plan) =>
        base.Warn(context, plan.Standing is Standing.InForce or Standing.WhatIf ? new(plan) { Outdated = null } : plan);

    protected override async Task RunAsync(CommandContext context, Plan plan, Instance instance)
    {
        var delays = DelayFlags.Read(context.Args);
        var risk = await context.Server.Advice.AssessRiskAsync(new() { PlanId = plan.Id, Delays = delays });
        var names = new InstanceNames(instance);
        context.Print(risk, WriteTable, WriteCsv);

        void WriteTable(Page page) => page.Blocks([RiskReport.Ships(risk, names), .. RiskReport.Summary(risk, names)]);

        void WriteCsv(Csv csv)
        {
            var hasTides = RiskReport.HasTides(risk);
            string[] header = ["ship_id", "ship", "chance_late", "mean_late_minutes", "harm"];
            csv.Row(hasTides ? [.. header, "chance_missed_tide"] : header);
            foreach (var ship in risk.Ships)
            {
                string[] cells =
                [
                    Csv.Text(ship.ShipId),
                    Csv.Text(names.Ship(ship.ShipId)),
                    Csv.Share(ship.ChanceLate),
                    Csv.Minutes(ship.MeanLate),
                    Csv.Money(ship.Harm),
                ];
                var missedTide = ship.HasChanceMissedTide ? Csv.Share(ship.ChanceMissedTide) : "";
                csv.Row(hasTides ? [.. cells, missedTide] : cells);
            }
        }
    }
}
