using Bap.Formats;
using Bap.Planning.Services.Weeks;
using Bap.Server.Errors;
using Bap.Server.Instances;
using Bap.Server.Mapping;
using Bap.Server.Operations;
using Bap.Server.Storage;
using Google.Protobuf;
using Grpc.Core;

namespace Bap.Server.Services;

internal sealed class WeekService(InstanceStore instances, TerminalClock clock, TimeProvider time)
    : V1.WeekService.WeekServiceBase
{
    public override Task<V1.StandardWeek> GetStandardWeek(V1.GetStandardWeekRequest request, ServerCallContext context)
    {
        var revision = Load(request.InstanceId);
        return Task.FromResult(new StandardWeek(revision.ToDomain()).ToMessage(revision));
    }

    public override Task<V1.ExportedFile> ExportStandardWeek(
        V1.ExportStandardWeekRequest request, ServerCallContext context)
    {
        if (request.Format is not (V1.FileFormat.Pdf or V1.FileFormat.Unspecified))
            throw new InvalidRequestException("format", "the standard week is written as a PDF");

        var revision = Load(request.InstanceId);
        var (content, warnings) = Exporter.Pdf(revision.Name, new StandardWeek(revision.ToDomain()), time.GetUtcNow());
        return Task.FromResult(new V1.ExportedFile { Content = ByteString.CopyFrom(content), Warnings = { warnings } });
    }

    public override Task<V1.FindWeeklySlotsResponse> FindWeeklySlots(
        V1.FindWeeklySlotsRequest request, ServerCallContext context)
    {
        var revision = Load(request.InstanceId);
        var instance = revision.ToDomain();
        var (wanted, from) = WeeklySlotRequests.Read(request, instance, clock.Now(revision.Settings));
        var offer = new WindowFinder(new StandardWeek(instance), wanted).Find();
        var answer = offer.ToMessage(from, instance.Settings.Zone);
        answer.Revision = revision.Revision;
        return Task.FromResult(answer);
    }

    /// <summary>The newest revision without its ships, which bear on no standard week.</summary>
    private V1.Instance Load(string instanceId)
    {
        var revision = instances.Get(instanceId, revision: 0, "instance_id", DateTimeOffset.MaxValue.ToMessage());
        revision.Ships.Clear();
        revision.HistoryEnd = null;
        return revision;
    }
}
