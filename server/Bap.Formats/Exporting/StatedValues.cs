using System.Collections.Immutable;
using Bap.Formats.Diagnostics;
using Bap.Planning.Model;
using Bap.Planning.Services;

namespace Bap.Formats.Exporting;

/// <summary>What a workbook states of each ship, so that an import with its services gives the same ship.</summary>
internal sealed class StatedValues
{
    private readonly ServiceValues current;

    public StatedValues(Instance instance)
    {
        current = new(instance.Services, instance.Settings.Zone, keepsSailed: false);
        Ships = [.. instance.Ships.Select(Of)];
        var gaining = instance.Ships.Zip(Ships).Where(pair => !ImportsAs(pair.Second, pair.First)).ToList();
        if (gaining.Count > 0)
        {
            var names = Excerpt.List(gaining.Select(pair => pair.First.Label));
            Warnings = [$"an import as a new instance gives sailed calls their services' newer values: {names}"];
        }
    }

    public IReadOnlyList<Ship> Ships { get; }

    public IReadOnlyList<string> Warnings { get; } = [];

    /// <summary>Its own values, or all of them if it sailed before its service changed.</summary>
    private Ship Of(Ship ship)
    {
        var own = ServiceValues.OwnValues(ship);
        if (ImportsAs(own, ship))
            return own;

        var imported = current.Apply(own);
        ImmutableSortedSet<string> defaults =
        [
            .. from field in InheritedField.OfValues
               where field.HasDefault && !field.IsSetIn(ship) && field.IsSetIn(imported)
               select field.Column,
        ];
        return ship with { Terms = new() { OwnDefaults = defaults.Union(own.Terms?.OwnDefaults ?? []) } };
    }

    private bool ImportsAs(Ship stated, Ship ship)
    {
        var imported = current.Apply(stated);
        return ReferenceEquals(imported, ship) || InheritedField.All.All(field => field.AreEqual(imported, ship));
    }
}
