using System.Security.Cryptography;
using System.Text;
using Bap.Planning.Model;
using Google.Protobuf;

namespace Bap.Server.Mapping;

/// <summary>Keys that are equal for equal placements of the ships that have berthed, in whatever order.</summary>
internal static class PlacementDigest
{
    public static string Of(long now, IEnumerable<Assignment> berthed) => Hash(LinesOf(berthed).Prepend($"{now}"));

    /// <summary>Of those with a position or cranes, which may be presumed. Empty if there are none.</summary>
    public static string OfPlaces(IEnumerable<Assignment> berthed)
    {
        var placed = berthed.Where(one => one.Placement is { Position: not null } or { Cranes: > 0 }).ToList();
        return placed.Count == 0 ? "" : Hash(LinesOf(placed));
    }

    public static IEnumerable<Assignment> BerthedIn(IEnumerable<V1.Visit> visits) => visits
        .Where(visit => visit.HasBerthed)
        .Select(visit => Assignment.Of(visit.ShipId, visit.ToDomain().Placement));

    // The messages cover every field that a placement has.
    private static IEnumerable<string> LinesOf(IEnumerable<Assignment> berthed) =>
        berthed.Select(assignment => assignment.ToMessage().ToByteString().ToBase64()).Order(StringComparer.Ordinal);

    private static string Hash(IEnumerable<string> lines) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))));
}
