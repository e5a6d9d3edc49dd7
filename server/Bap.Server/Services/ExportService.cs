using Bap.Server.Exports;
using Bap.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Bap.Server.Services;

internal sealed class ExportService(ExportBuilder exports, ScheduleBuilder schedules)
    : V1.ExportService.ExportServiceBase
{
    public override async Task<ExportedFile> ExportPlan(ExportPlanRequest request, ServerCallContext context) =>
        Reply(await exports.PlanAsync(request));

    public override async Task<ExportedFile> ExportInstance(ExportInstanceRequest request, ServerCallContext context) =>
        Reply(await exports.InstanceAsync(request));

    public override async Task<ExportedFile> ExportSchedule(ExportScheduleRequest request, ServerCallContext context) =>
        Reply(await schedules.WriteAsync(request));

    public override async Task<ExportedFile> ExportTemplate(ExportTemplateRequest request, ServerCallContext context) =>
        Reply(await ExportBuilder.TemplateAsync(request));

    private static ExportedFile Reply(Formats.Export export) =>
        new() { Content = ByteString.CopyFrom(export.Content), Warnings = { export.Warnings } };
}
