using System.Diagnostics.Metrics;
using Bap.Server.Runs;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace Bap.Server.Hosting;

/// <summary>Sends the server's figures to the collector that OpenTelemetry's usual variables name.</summary>
internal sealed class Metrics : IDisposable
{
    private const int MillisecondsToFlush = 200;

    private static readonly string[] EndpointVariables =
        ["OTEL_EXPORTER_OTLP_ENDPOINT", "OTEL_EXPORTER_OTLP_METRICS_ENDPOINT"];

    private readonly Meter meter = new("bap");
    private readonly MeterProvider provider;

    public Metrics(RunQueue queue, Watchers watchers, ServerOptions options)
    {
        var ended = meter.CreateCounter<long>("bap.runs.ended", "{run}", "Runs that have ended, by outcome");
        queue.RunEnded += run => ended.Add(1, new KeyValuePair<string, object?>("outcome", OutcomeOf(run)));
        meter.CreateObservableGauge(
            "bap.runs.running", () => Count(V1.RunState.Running), "{run}", "Runs that have cores");
        meter.CreateObservableGauge(
            "bap.runs.queued", () => Count(V1.RunState.Queued), "{run}", "Runs that wait for cores");
        meter.CreateObservableGauge(
            "bap.moves.rate", () => queue.All().Sum(run => run.MovesPerSecond), "{move}/s", "Of all runs together");
        meter.CreateObservableGauge("bap.watchers", () => watchers.Count, "{stream}", "Open streams of progress");
        provider = Sdk.CreateMeterProviderBuilder()
            .ConfigureResource(resource =>
                resource.AddService("bap", serviceVersion: options.Version).AddEnvironmentVariableDetector())
            .AddMeter(meter.Name)
            .AddOtlpExporter()
            .Build();

        int Count(V1.RunState state) => queue.All().Count(run => run.State == state);
    }

    public static bool IsConfigured =>
        EndpointVariables.Any(name => Environment.GetEnvironmentVariable(name) is { Length: > 0 });

    public void Dispose()
    {
        // A collector that does not answer must not hold up the server's end.
        Task.Run(provider.Dispose).Wait(MillisecondsToFlush);
        meter.Dispose();
    }

    private static string OutcomeOf(V1.Run run) =>
        run.State == V1.RunState.Failed ? $"{run.State}" : $"{run.StopReason}";
}
