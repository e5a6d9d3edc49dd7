using Bap.V1;

namespace Bap.Client.Plans.Charts;

/// <summary>Lays out what stands at the left of a chart's rows: berths' names, marks, metres and captions.</summary>
public sealed class ChartGutter
{
    // That of "May move", the longest caption.
    private const int CaptionWidth = 8;
    private const int WidestMark = 8;

    private readonly Instance instance;
    private readonly int quayNameWidth;
    private readonly int markWidth;

    /// <param name="widestName">Longer names of berths are cut to this.</param>
    public ChartGutter(Instance instance, int widestName, Func<string, int> widthOf)
    {
        this.instance = instance;
        var quays = instance.Berths.Where(berth => berth.Layout == Layout.Continuous).ToList();
        Heading = instance.Berths.Count == 1 && quays.Count == 1 ? quays[0].Name : null;
        quayNameWidth = Heading is null ? WidthWithSpace(quays.Select(quay => quay.Name), widestName) : 0;
        markWidth = WidthWithSpace(quays.SelectMany(quay => quay.Marks).Select(mark => mark.Name), WidestMark);
        var metresWidth = quays.Select(quay => $"{quay.Length - 1:0}".Length).DefaultIfEmpty().Max();

        var nameWidth = WidthWithSpace(instance.Berths.Select(berth => berth.Name), widestName);
        Width = Math.Max(Math.Max(CaptionWidth, quayNameWidth + markWidth + metresWidth) + 1, nameWidth);

        int WidthWithSpace(IEnumerable<string> names, int widest) =>
            names.Select(name => Math.Min(widest, widthOf(name)) + 1).DefaultIfEmpty().Max();
    }

    /// <summary>With the axis, or the space that stands in its place.</summary>
    public int Width { get; }

    /// <summary>The name of a quay that is the only berth. It stands above the rows, and not in them.</summary>
    public string? Heading { get; }

    /// <param name="nameTone">Null if the row is not to have its berth's name.</param>
    public IEnumerable<ChartLabel> LabelsOf(ChartRow row, ChartTone? nameTone)
    {
        var axis = Width - 1;
        if (row.Caption is { } caption)
        {
            yield return new ChartLabel(new(0, axis), caption, ChartTone.Quiet);
            yield break;
        }

        var berth = instance.Berths[row.BerthIndex!.Value];
        var isQuay = berth.Layout == Layout.Continuous;
        if (nameTone is { } tone && Heading is null)
            yield return new ChartLabel(new(0, isQuay ? quayNameWidth - 1 : axis), berth.Name, tone);
        if (!isQuay)
            yield break;

        if (row.Mark is not "")
            yield return new ChartLabel(new(quayNameWidth, quayNameWidth + markWidth - 1), row.Mark, ChartTone.Text);
        yield return new ChartLabel(new(Math.Max(0, axis - row.Metres.Length), axis), row.Metres, ChartTone.Quiet);
    }
}
