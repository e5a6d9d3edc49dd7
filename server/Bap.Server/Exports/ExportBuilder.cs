using Bap.Formats;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Plans;
using Bap.Server.Storage;

namespace Bap.Server.Exports;

/// <summary>Gathers what a file is to hold, and has it written.</summary>
internal sealed class ExportBuilder(InstanceStore instances, PlanLoader plans, PlanAssessor assessor, TimeProvider time)
{
    public static Task<Export> TemplateAsync(V1.ExportTemplateRequest request) =>
        Exporter.TemplateAsync(new V1.Instance { Settings = request.Settings }.ToDomain().Settings);

    public static void CheckFormat(V1.FileFormat format)
    {
        if (format is not (V1.FileFormat.Pdf or V1.FileFormat.Xlsx or V1.FileFormat.Csv))
            throw new InvalidRequestException("format", "format must be PDF, xlsx or CSV");
    }

    public async Task<Export> PlanAsync(V1.ExportPlanRequest request)
    {
        CheckFormat(request.Format);
        var document = DocumentOf(request.PlanId);
        var export = request.Format switch
        {
            V1.FileFormat.Pdf => Exporter.Pdf(document),
            V1.FileFormat.Xlsx => await Exporter.WorkbookAsync(document),
            _ => Exporter.Csv(document),
        };
        return export with { Warnings = [.. WarningsOn(document), .. export.Warnings] };
    }

    public async Task<Export> InstanceAsync(V1.ExportInstanceRequest request)
    {
        var stored = instances.Get(request.InstanceId, request.Revision, "instance_id");
        return request.Format switch
        {
            V1.FileFormat.Xlsx => await Exporter.WorkbookAsync(stored.Name, stored.ToDomain()),
            V1.FileFormat.Csv => Exporter.Csv(stored.ToDomain()),
            _ => throw new InvalidRequestException(
                "format", "an instance is written as xlsx or CSV; a PDF is the report of a plan"),
        };
    }

    private PlanDocument DocumentOf(string planId)
    {
        var (message, run, stored, instance, plan) = assessor.Assess(plans.Load(planId));
        var changes = message.Changes.Select(change =>
            (change.ShipName, change.Before?.ToPrinted(), change.After?.ToPrinted()));
        return new(instances.NameOf(stored.Id) ?? stored.Name, instance, plan, time.GetUtcNow())
        {
            Verdict = message.Verdict.Description,
            Standing = ScheduleMapping.StandingOf(message.Publication, stored),
            Recorded = stored.InForce is null ? null : stored.ToDomain(),
            Outdated = message.Outdated is { } outdated ? new(outdated.Description, FaultsIn(outdated)) : null,
            Origin = [.. PlanProvenance.Of(message, run), .. PlanProvenance.HistoryOf(message, instance.Settings)],
            Moves = [.. PlanProvenance.MovesOf(run)],
            Advice = Adviser.WindowsOf(instance, plan),
            Changes = [.. changes],
            Days = [.. run?.Days.Select(AdviceMapping.ToDomain) ?? []],
        };
    }

    private static IEnumerable<string> WarningsOn(PlanDocument document)
    {
        if (document.Plan.BrokenRules.Count > 0)
            yield return $"This plan has {document.Verdict}.";
        if (document.Plan.Clashes.Count > 0)
            yield return "In this plan, ships that count as berthed clash.";
        if (document.Plan.Warnings.Count > 0)
            yield return "In this plan, deep ships move at times that the tide table lacks.";
        if (document.Outdated is { } outdated)
            yield return outdated.Description;
    }

    private static List<string> FaultsIn(V1.Outdated outdated) =>
        [.. outdated.BrokenRules.Concat(outdated.Clashes).Select(rule => rule.Description)];
}
