using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Tides;

/// <summary>The fields that name a file of tides, and its headers if the server cannot tell them.</summary>
internal static class TideFileFields
{
    public const string FileKey = "tides";

    private const string TimeKey = "tide.time";
    private const string HeightKey = "tide.height";

    public static FormField File(string ifEmpty) => new(FileKey, "Tide table")
    {
        IfEmpty = ifEmpty,
        Hint = "An Excel or CSV file with the columns time and height: high and low waters, or a series.",
        Complete = Completion.OfPath,
    };

    public static FormField[] Headers(ImportOptions options) =>
    [
        HeaderField(TimeKey, "Tide time", "The header of the tide table's times.", options),
        HeaderField(HeightKey, "Tide height", "The header of its heights.", options),
    ];

    public static void ReadHeaders(Form form, ImportOptions options)
    {
        foreach (var key in (string[])[TimeKey, HeightKey])
        {
            options.Columns.Remove(key);
            if (form[key].Text.Trim() is [_, ..] header)
                options.Columns[key] = header;
        }
    }

    private static FormField HeaderField(string key, string label, string hint, ImportOptions options) =>
        new(key, label, options.Columns.TryGetValue(key, out var header) ? header : "")
        {
            IfEmpty = "as the file says",
            Hint = hint,
        };
}
