using Bap.Server.Performance;
using Bap.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Bap.Server.Services;

internal sealed class ReportService(ReportBuilder reports) : V1.ReportService.ReportServiceBase
{
    public override Task<Report> GetReport(GetReportRequest request, ServerCallContext context) =>
        Task.FromResult(reports.Build(request));

    public override async Task<ExportedFile> ExportReport(ExportReportRequest request, ServerCallContext context)
    {
        var export = await reports.WriteAsync(request);
        return new() { Content = ByteString.CopyFrom(export.Content), Warnings = { export.Warnings } };
    }
}
