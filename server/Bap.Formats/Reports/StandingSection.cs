using Bap.Planning.Model;
using PdfSharp.Drawing;

namespace Bap.Formats.Reports;

/// <summary>Says under a PDF's title which version it shows, and warns of one that is not in force.</summary>
internal static class StandingSection
{
    private const double BannerHeight = 20;
    private const double BannerInset = 6;
    private const double TextTop = 2.5;
    private const double GapUnderBanner = 4;

    public static void Write(PdfPages pages, PlanStanding standing, Settings settings)
    {
        if (standing.Caution is { } caution)
        {
            pages.Fill(PdfColours.Red, 0, pages.Y, PdfPages.Width, BannerHeight);
            pages.Write(caution, PdfStyle.Heading with { Brush = XBrushes.White }, BannerInset, pages.Y + TextTop);
            pages.Y += BannerHeight + GapUnderBanner;
        }

        if (standing.Version is { } version)
        {
            var time = ReportTimes.OfRealTime(settings).Of(version.Time);
            pages.Paragraph(
                $"Version {version.Number}, {standing.Word} · published {time} by {version.Author}", PdfStyle.Strong);
        }
    }
}
