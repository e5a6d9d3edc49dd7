using Bap.Formats.Exporting;
using Bap.Formats.Reports;

namespace Bap.Formats.Schedules;

/// <summary>What one kind of party is told of a published plan.</summary>
internal interface ISchedule
{
    string Title { get; }

    /// <summary>The calls that it names.</summary>
    IEnumerable<ScheduledCall> Calls { get; }

    /// <summary>What its reader should know beside the rows.</summary>
    IEnumerable<string> Notes { get; }

    /// <summary>What it says in place of rows, if it has none.</summary>
    string IfEmpty { get; }

    /// <summary>Without the version's columns.</summary>
    OutputTable Table();

    /// <summary>Draws all that is under the PDF's heading. Gives a warning for whatever it could not show.</summary>
    IReadOnlyList<string> Draw(PdfPages pages);
}
