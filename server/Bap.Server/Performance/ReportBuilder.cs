using Bap.Formats;
using Bap.Formats.Performance;
using Bap.Formats.Schedules;
using Bap.Planning.Model;
using Bap.Planning.Performance;
using Bap.Server.Errors;
using Bap.Server.Exports;
using Bap.Server.Mapping;
using Bap.Server.Operations;
using Bap.Server.Storage;

namespace Bap.Server.Performance;

/// <summary>Loads the calls and the versions of a period, and has their figures worked out or written.</summary>
internal sealed class ReportBuilder(
    InstanceStore instances, HistoryStore history, PlanStore plans, Situations situations, TerminalClock clock)
{
    public V1.Report Build(V1.GetReportRequest request)
    {
        var summary = instances.GetSummary(request.InstanceId, "instance_id");
        return DocumentOf(request, summary).ToMessage(summary);
    }

    public async Task<Export> WriteAsync(V1.ExportReportRequest request)
    {
        ExportBuilder.CheckFormat(request.Format);
        var asked = request.Report ?? throw new InvalidRequestException("report", "report is required");
        var document = DocumentOf(asked, instances.GetSummary(asked.InstanceId, "instance_id"));
        return request.Format switch
        {
            V1.FileFormat.Pdf => PerformanceExporter.Pdf(document),
            V1.FileFormat.Xlsx => await PerformanceExporter.WorkbookAsync(document),
            _ => PerformanceExporter.Csv(document),
        };
    }

    /// <summary>A party that has no call in the period is known by its other calls, or by its service.</summary>
    private static Party? FindParty(V1.Audience? audience, IEnumerable<Ship> sailed, Instance current)
    {
        if (audience is null)
            return null;
        if (audience.Pilots || audience.Shift)
            throw new InvalidRequestException("audience", "audience must be a line, an agent or a service");

        var services = current.Services.Select(service => service.Values with { Service = service.Name });
        return ScheduleBuilder.Find(ScheduleMapping.PartyOf(audience), [.. services, .. sailed, .. current.Ships]);
    }

    private PerformanceDocument DocumentOf(V1.GetReportRequest request, V1.Instance summary)
    {
        var by = PerformanceMapping.GroupingOf(request.By);
        var now = clock.Now(summary.Settings);
        var situation = situations.InForce(summary, summary.Revision, now).Situation;
        var current = situation.Recorded;
        var period = new ReportPeriod(current.Settings, now).Read(request.From, request.Until);
        var sailed = history.SailedShips(summary, period).ConvertAll(ship => ship.ToDomain());
        var party = FindParty(request.Audience, sailed, current);

        var calls = new CallSelection(situation, period, now).Select(sailed)
            .FindAll(call => party?.Owns(call.Ship) ?? true);
        var versions = new VersionHistory(history.Versions(summary).Select(VersionOf));
        var report = new PerformanceReport(current, period, now, by, versions.WithPlans(calls));
        return new(summary.Name, report, party) { IsWhatIf = summary.WhatIf is not null };
    }

    private PastVersion VersionOf(V1.Publication publication) => new(
        publication.Version,
        publication.PublishTime.ToDomain(),
        () => plans.Get(publication.PlanId).Visits.Select(VisitMapping.ToDomain));
}
