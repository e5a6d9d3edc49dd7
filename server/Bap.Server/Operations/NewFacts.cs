using Bap.Planning.Operations;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using NodaTime;

namespace Bap.Server.Operations;

/// <summary>Checks the facts that an edit or an import brings. Those that were stored before are left alone.</summary>
internal static class NewFacts
{
    /// <param name="after">Checked by the instance's rules.</param>
    public static List<Violation> Violations(V1.Instance before, V1.Instance after, Instant now)
    {
        var stored = before.Ships.ToDictionary(ship => ship.Id);
        var settings = after.WithoutShips().Settings;
        return
        [
            .. from row in after.Ships.Index()
               let old = stored.GetValueOrDefault(row.Item.Id)
               where !row.Item.Equals(old)
               from fault in FactRules.NewFaults(old?.ToDomain(), row.Item.ToDomain(), now, settings)
               select new Violation($"ships[{row.Index}].{fault.Field}", fault.Description),
        ];
    }
}
