using Bap.Planning.Model;
using Bap.Server.Operations;

namespace Bap.Server.Instances;

/// <summary>Words an import for the log. It counts the ships, and names only those whose facts it corrects.</summary>
internal static class ImportSummary
{
    public static string OfNew(V1.ImportInstanceRequest request, V1.Instance content) =>
        $"imported {FilesOf(request)} and {EditSummary.OfNew(content)}";

    public static string Of(V1.ImportInstanceRequest request, V1.Instance before, V1.ImportInstanceResponse response)
    {
        var differences = response.Differences;
        var counts = differences.CountBy(difference => difference.Kind)
            .OrderBy(count => count.Key)
            .Select(count => $"{count.Value:N0} {$"{count.Key}".ToLowerInvariant()}")
            .ToList();
        var withNewFacts = differences.Count(HasNewFact);
        if (withNewFacts > 0)
            counts.Add($"{withNewFacts:N0} with new facts");

        var corrected = differences.Where(CorrectsFact).ToList();
        var otherEdits = EditSummary.Of(
            WithOnly(corrected.Select(difference => difference.Before), before),
            WithOnly(corrected.Select(difference => difference.After), response.Instance));
        string[] parts = [string.Join(", ", counts), otherEdits];
        return $"imported {FilesOf(request)}: {string.Join("; ", parts.Where(part => part is not ""))}";
    }

    private static string FilesOf(V1.ImportInstanceRequest request)
    {
        var names = new[] { request.Ships, request.Berths, request.Services, request.Tides }.OfType<V1.InputFile>()
            .Select(file => string.Concat(Path.GetFileName(file.Name).EnumerateRunes().Take(Limits.TextLength)))
            .Select(name => name is "" ? "a file" : name);
        return string.Join(", ", names.DefaultIfEmpty("no file"));
    }

    private static bool HasNewFact(V1.ShipDifference difference) =>
        FactsOf(difference.Before).Zip(FactsOf(difference.After))
            .Any(fact => fact.Second is not null && !fact.Second.Equals(fact.First));

    private static bool CorrectsFact(V1.ShipDifference difference) =>
        difference.After is not null
        && FactsOf(difference.Before).Zip(FactsOf(difference.After))
            .Any(fact => fact.First is not null && !fact.First.Equals(fact.Second));

    /// <summary>Null for each that is not known.</summary>
    private static object?[] FactsOf(V1.Ship? ship) =>
    [
        ship is { HasArrived: true } ? ship.Arrival : null,
        ship?.ActualStart,
        ship is { ActualStart: not null } ? ship.ActualBerthId : null,
        ship is { HasActualPosition: true } ? ship.ActualPosition : null,
        ship?.ActualEnd,
    ];

    private static V1.Instance WithOnly(IEnumerable<V1.Ship> ships, V1.Instance instance) => new()
    {
        Name = instance.Name,
        Settings = instance.Settings,
        Berths = { instance.Berths },
        Tides = { instance.Tides },
        Services = { instance.Services },
        Ships = { ships },
    };
}
