using Bap.Formats.Exporting;
using Bap.Formats.Rows;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats.Columns;

/// <summary>What the cells of one instance refer to, and how they are written as text.</summary>
internal sealed record ColumnContext(BerthNames Berths, DateTimeZone Zone, CellTextStyle Style = CellTextStyle.Export)
{
    /// <summary>Whether a cost at its default is left empty, because a stated one would overrule a service.</summary>
    public bool OmitsDefaults { get; init; }

    public static ColumnContext Of(Instance instance, CellTextStyle style = CellTextStyle.Export) =>
        new(new BerthNames(instance.Berths), instance.Settings.Zone, style);

    public string TextOf(object? cell) => CellText.Of(cell, Zone, Style);
}
