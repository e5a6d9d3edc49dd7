using Bap.Client.Text;
using Bap.Tui.Screens.Tides;
using Bap.Tui.Widgets;
using Bap.TypedTimes;
using Bap.V1;
using Duration = Google.Protobuf.WellKnownTypes.Duration;

namespace Bap.Tui.Screens.Files;

/// <summary>Lets the planner say what a file of ships does not: the options, and each column's header.</summary>
internal static class MappingForm
{
    private const string NoHeader = "(none)";
    private const string UnitOfFile = "as the file says";

    // Any moment may have its time of day in a second column, but only the arrival's is worth a field.
    private static readonly ColumnDescription ArrivalTime = new()
    {
        Name = "arrival_time",
        Hint = "The time of day, where the arrival has only a date.",
    };

    /// <param name="options">Are changed in place.</param>
    /// <param name="table">How the ships were last read, if they could be.</param>
    public static void Show(
        ConsoleContext context, ImportOptions options, TableReading? table, bool hasTides, Func<Task> readAgain) =>
        context.StartHoldingKeys(() => ShowAsync(context, options, table, hasTides, readAgain));

    private static async Task ShowAsync(
        ConsoleContext context, ImportOptions options, TableReading? table, bool hasTides, Func<Task> readAgain)
    {
        var columns = table is null ? [] : await context.Dialogs.AwaitContentAsync(FetchColumnsAsync(context));
        var rare = columns.Where(column => column.Uncommon).Select(column => HeaderField(column, table!)).ToList();
        List<FormField> fields =
        [
            .. OptionFields(options),
            .. columns.Where(column => !column.Uncommon).Select(column => HeaderField(column, table!)),
            .. FormSection.Of("More columns", rare.Exists(field => field.Text != NoHeader), rare),
            .. FormSection.Of("Tides", hasTides, TideFileFields.Headers(options)),
        ];
        context.Dialogs.Show(new Form(context, "Mapping", "preview", fields, PreviewAsync));

        async Task<bool> PreviewAsync(Form form)
        {
            if (!ReadOptions(form, options))
                return false;

            // Another sheet or encoding has other headers.
            if (form["sheet"].IsChanged || form["encoding"].IsChanged)
                options.Columns.Clear();
            else
                ReadHeaders(form, columns, options);
            TideFileFields.ReadHeaders(form, options);
            await readAgain();
            return true;
        }
    }

    private static async Task<List<ColumnDescription>> FetchColumnsAsync(ConsoleContext context)
    {
        var all = await context.Session.CallAsync(server => server.Instances.ListColumnsAsync(new()));
        var columns = all.ShipColumns.ToList();
        columns.Insert(columns.FindIndex(column => column.Name == "arrival") + 1, ArrivalTime);
        return columns;
    }

    private static string KeyOf(string column) => $"column:{column}";

    private static FormField HeaderField(ColumnDescription column, TableReading table)
    {
        var read = table.Columns.FirstOrDefault(one => one.Field == column.Name || one.Field == $"{column.Name}_date");
        return new FormField(KeyOf(column.Name), column.Name, read?.Header ?? NoHeader)
        {
            Choices = [NoHeader, .. table.Columns.Select(one => one.Header).Distinct()],
            Hint = column.Hint,
        };
    }

    private static FormField[] OptionFields(ImportOptions options)
    {
        // The unit is kept in a column's name, as in "handling (hours)".
        var unit = options.Columns.Keys.FirstOrDefault(key => key.EndsWith(')'))?.Split('(', ')')[1];
        var handling = options.Handling is { } time ? Durations.Hours(time.ToTimeSpan()) : "";
        var filters = string.Join("; ", options.Where.Select(filter => $"{filter.Column}={filter.Value}"));
        return
        [
            new("unit", "Durations are in", unit ?? UnitOfFile)
            {
                Choices = [UnitOfFile, "hours", "minutes", "days"],
                Hint = "For a handling time or a window that is a bare number.",
            },
            new("handling", "Missing handling", handling)
            {
                IfEmpty = "is a fault",
                Hint = "For ships with neither a handling time nor a departure, such as 12h.",
            },
            new("moves_per_hour", "Moves an hour", options.HasMovesPerHour ? $"{options.MovesPerHour}" : "")
            {
                IfEmpty = "from the berths' cranes",
                Hint = "Makes a handling time from the moves, for ships that have none. Such as 80.",
            },
            new("missing_length", "Missing length", options.HasLength ? $"{options.Length}" : "")
            {
                IfEmpty = "none",
                Hint = "In metres, for ships without one. They cannot lie at a quay otherwise.",
            },
            FileFields.DateOrderField(options.DateOrder),
            new("where", "Only rows where", filters)
            {
                IfEmpty = "all rows",
                Hint = "Such as Terminal=North, with ; between several.",
            },
            new("skip_bad_rows", "Skip bad rows", options.SkipBadRows ? "yes" : "no")
            {
                Choices = ["no", "yes"],
                Hint = "Whether to leave out the ships that have faults. The preview lists them.",
            },
            new("sheet", "Sheet", options.Sheet)
            {
                IfEmpty = "the one with ships",
                Hint = "The name of a workbook's sheet.",
            },
            new("encoding", "Encoding", options.Encoding)
            {
                IfEmpty = "Unicode or Western",
                Hint = "The code page of other text, such as 1251 or euc-kr.",
            },
        ];
    }

    /// <summary>False, with the options unchanged, if a field has a fault.</summary>
    private static bool ReadOptions(Form form, ImportOptions options)
    {
        var handling = form.Read("handling", TypedDuration.Parse, "a time with a unit, such as 12h or 8:15");
        var movesPerHour = form.Read("moves_per_hour", Parsers.Positive, "a number above 0");
        var length = form.Read("missing_length", Parsers.Positive, "a number of metres above 0");
        var filters = form["where"].Text
            .Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(filter => filter.Split('=', 2, StringSplitOptions.TrimEntries))
            .ToList();
        if (filters.Exists(pair => pair.Length < 2))
            form["where"].Fault = "must be COLUMN=VALUE, with ; between several";
        if (form.HasFaults)
            return false;

        options.Where.Clear();
        options.Where.AddRange(filters.Select(pair => new RowFilter { Column = pair[0], Value = pair[1] }));
        options.Handling = handling is { } time ? Duration.FromTimeSpan(time) : null;
        options.ClearMovesPerHour();
        if (movesPerHour is not null)
            options.MovesPerHour = movesPerHour.Value;
        options.ClearLength();
        if (length is not null)
            options.Length = length.Value;
        options.DateOrder = FileFields.ReadDateOrder(form);
        options.Sheet = form["sheet"].Text.Trim();
        options.Encoding = form["encoding"].Text.Trim();
        options.SkipBadRows = form["skip_bad_rows"].Text == "yes";
        return true;
    }

    /// <summary>Names only the columns that the planner has touched. The server finds the rest by itself.</summary>
    private static void ReadHeaders(Form form, List<ColumnDescription> columns, ImportOptions options)
    {
        var unit = form["unit"].Text;
        foreach (var column in columns.Where(column => IsTouched(column, form)))
        {
            foreach (var oldKey in options.Columns.Keys.Where(key => key.Split(' ')[0] == column.Name).ToList())
                options.Columns.Remove(oldKey);

            var hasUnit = column.Kind == ColumnKind.Duration && unit != UnitOfFile;
            var header = form[KeyOf(column.Name)].Text;
            options.Columns[hasUnit ? $"{column.Name} ({unit})" : column.Name] = header == NoHeader ? "" : header;
        }
    }

    private static bool IsTouched(ColumnDescription column, Form form)
    {
        // The two halves of the arrival are named together.
        if (column.Name == "arrival" || column.Name == ArrivalTime.Name)
            return form[KeyOf("arrival")].IsChanged || form[KeyOf(ArrivalTime.Name)].IsChanged;

        // Naming an estimate's header by itself may leave the actual time unread.
        if (column.Name is "actual_arrival" or "actual_berthing" or "actual_departure"
            && form[KeyOf(column.Name["actual_".Length..])].IsChanged)
        {
            return true;
        }

        var header = form[KeyOf(column.Name)];
        var unit = form["unit"];
        var takesUnit = unit.IsChanged || (header.Text != NoHeader && unit.Text != UnitOfFile);
        return header.IsChanged || (column.Kind == ColumnKind.Duration && takesUnit);
    }
}
