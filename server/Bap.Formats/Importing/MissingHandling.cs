using Bap.Formats.Diagnostics;
using Bap.Formats.Headers;
using Bap.Formats.Rows;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats.Importing;

/// <summary>Deals with the ships that no row, service, stored call or option gives a handling.</summary>
internal static class MissingHandling
{
    private static readonly string[] Sources = ["handling", "departure", "actual_departure", "moves", "crane_times"];

    /// <summary>
    /// A file that has only ATDs can give no handling to a ship that has not sailed. Such a ship gets the median of
    /// those that have, with a warning.
    /// </summary>
    public static List<ShipEntry> Estimate(List<ShipEntry> entries, TableHeader header)
    {
        var lacking = entries.FindAll(entry => Lacks(entry) && !entry.Row.IsRefused("actual_departure"));
        var stays = entries.Where(entry => entry.Times.Atd is not null)
            .Select(entry => entry.Ship.Value.Handling)
            .Where(stay => stay > Duration.Zero)
            .Order()
            .ToList();
        if (SourcesIn(header) is not ["actual_departure"] || lacking.Count == 0 || stays.Count == 0)
            return entries;

        var median = stays[stays.Count / 2];
        var others = lacking.Count > 1 ? $" here and for {lacking.Count - 1:N0} more" : "";
        lacking[0].Row.Warn(
            "actual_departure",
            $"is empty{others}, so the handling is taken to be {median:H:mm}, the median stay of the ships that have "
            + "sailed; a column of ETDs or --handling gives a better one");
        return entries.ConvertAll(
            entry => Lacks(entry) ? entry.With(entry.Ship.Value with { Handling = median }) : entry);
    }

    /// <summary>A stored call has a handling time already, so a newer line-up needs one only for new calls.</summary>
    public static void Refuse(
        List<ShipEntry> entries, TableHeader header, ImportRequest request, ServiceCalls services, FindingLog findings)
    {
        var lacking = entries.FindAll(Lacks);
        var lacksSource = request.Options.Handling is null && SourcesIn(header).Count == 0;
        var expectsServices = services.HasServices || services.HasFaults;
        if (lacksSource && !expectsServices && (request.Existing is null || lacking.Count > 0))
        {
            var whom = request.Existing is null ? "every ship" : "every new ship";
            header.RefuseMissing("handling", otherwise: $", or give {whom} the same with --handling");
        }

        foreach (var entry in lacking)
        {
            var location = entry.Ship.LocationOf("handling");
            if (entry.Row.IsRefused("moves") || entry.Row.IsRefused("crane_times") || services.HasFaults)
                findings.SuppressFaultsAt(location);
            findings.Refuse(location, Reason(entry.Ship.Value, header, services));
        }
    }

    /// <summary>A stored ship that no row restates can lack a handling only because its service has changed.</summary>
    public static void RefuseStored(IEnumerable<Sourced<Ship>> ships, ServiceCalls services, FindingLog findings)
    {
        var lacking = ships.Where(ship => IsLackedBy(ship.Value));
        foreach (var same in lacking.GroupBy(ship => ship.Value.Service, StringComparer.OrdinalIgnoreCase))
        {
            foreach (var ship in same)
                findings.SuppressFaultsAt(ship.LocationOf("handling"));
            if (services.HasFaults)
                continue;

            findings.Refuse(
                SourceLocation.Option($"handling of the ships of {same.Key}"),
                $"came from their service, which would no longer give one to {Excerpt.List(same.Select(NameOf))}; "
                + "keep the service with its handling or moves, or give these ships their own");
        }

        static string NameOf(Sourced<Ship> ship) => ship.Value.Name;
    }

    public static bool IsLackedBy(Ship ship) =>
        ship is { Handling: null, BerthHandlings.Count: 0, Moves: null, CraneTimes.Count: 0 };

    private static string Reason(Ship ship, TableHeader header, ServiceCalls services)
    {
        const string remedy = "--handling gives one to the ships that have none";
        if (services.HasServices && ship.Service is { } name)
        {
            var cause = services.Knows(name) ? "gives none" : "is not one of the services";
            return $"is required, because {Excerpt.Shorten(name)} {cause}; {remedy}";
        }

        return SourcesIn(header) is ["actual_departure"]
            ? "is empty, so the ship has no handling time; add a column of ETDs, or give --handling"
            : $"is required; {remedy}";
    }

    private static bool Lacks(ShipEntry entry) => IsLackedBy(entry.Ship.Value);

    private static List<string> SourcesIn(TableHeader header) =>
        [.. Sources.Intersect(header.Columns.Values.Select(mapped => mapped.Column.Name))];
}
