using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Tables;
using Bap.Formats.Values;

namespace Bap.Formats.Headers;

/// <summary>Where a column stands in a sheet.</summary>
/// <param name="Note">What the header says of its unit or its time zone.</param>
/// <param name="TimeIndex">For a moment in two columns: the one with the time of day.</param>
internal sealed record MappedColumn(int Index, ImportColumn Column, string Note, int? TimeIndex = null);

/// <summary>Which of bap's columns stands where in a sheet. Making one reports the header's faults.</summary>
internal sealed class TableHeader
{
    private readonly Sheet sheet;
    private readonly TableSchema schema;
    private readonly FindingLog findings;

    public TableHeader(Sheet sheet, Line line, HeaderMatcher matcher, FindingLog findings)
    {
        this.sheet = sheet;
        this.findings = findings;
        schema = matcher.Schema;
        Line = line;

        var candidates = matcher.Read(line).Select(found => new Candidate(found.Index, found.Title)).ToList();
        foreach (var unread in candidates.FindAll(HasNoTimes))
        {
            findings.Warn(At(line[unread.Index].Text), "has no times, and is ignored");
            candidates.Remove(unread);
        }

        foreach (var forOneColumn in candidates.GroupBy(candidate => candidate.Title.Key))
            Columns[forOneColumn.Key] = Map([.. forOneColumn]);

        foreach (var option in matcher.OptionsNotFoundIn(line))
            findings.Refuse(At(option), $"names no header; they are {Excerpt.List(line.Filled)}");
        foreach (var alternatives in schema.Required.Where(names => !names.Any(Columns.ContainsKey)))
            RefuseMissing(alternatives[0]);
        WarnOfUnused();
        WarnOfAmbiguousZones();
    }

    public Line Line { get; }

    /// <summary>By <see cref="ColumnTitle.Key"/>.</summary>
    public Dictionary<string, MappedColumn> Columns { get; } = [];

    /// <summary>The columns that the table needs, and lacks.</summary>
    public List<string> Missing { get; } = [];

    public IEnumerable<ColumnReading> Readings => Line.FilledColumns.SelectMany(
        index => ReadingsAt(index).DefaultIfEmpty(new ColumnReading(Line[index].Text, Field: "", Unit: "")));

    public SourceLocation LocationOf(string column) =>
        At(Columns.TryGetValue(column, out var mapped) ? Line[mapped.Index].Text : column);

    /// <param name="otherwise">Another remedy, to end the message with.</param>
    public void RefuseMissing(string column, string otherwise = "")
    {
        var misspelt = Line.Filled.FirstOrDefault(text => MisspeltColumn(text) == column);
        var flag = $"--column \"{schema.OptionPrefix}{column}={Excerpt.Shorten(misspelt ?? "HEADER")}\"";
        Missing.Add(column);
        findings.Refuse(
            LocationOf(column), $"is missing from the header; add this column, or name it with {flag}{otherwise}");
    }

    /// <summary>Takes a line as the header's second, if it has only units, time zones, "date" and "time".</summary>
    public bool TryAddSecondLine(Line line)
    {
        if (!line.Cells.Index().All(cell => cell.Item.Text == Line[cell.Index].Text || IsNote(cell.Item.Text)))
            return false;

        foreach (var (key, mapped) in Columns.Where(pair => pair.Value.Note == "").ToList())
            Columns[key] = mapped with { Note = NoteBelow(mapped, line) };
        return true;
    }

    private static bool IsNote(string text)
    {
        var folded = TextFolding.Fold(text);
        var isOnlyZone = ZoneNote.Universal.Match(text).Length == text.Trim('(', ')', '[', ']').Length;
        return folded is "" or "h mm" or "hh mm" or "lt" or "local"
            || Units.IsKnown(folded)
            || ColumnTitle.SaysOnlyDateOrTime(ZoneNote.Universal.Replace(text, " "))
            || isOnlyZone;
    }

    private static string NoteBelow(MappedColumn mapped, Line line)
    {
        if (mapped.Column.Kind != ColumnKind.Moment)
            return TextFolding.Fold(line[mapped.Index].Text);

        var belowTime = ColumnTitle.NoteIn(line[mapped.TimeIndex ?? mapped.Index].Text);
        return belowTime != "" ? belowTime : ColumnTitle.NoteIn(line[mapped.Index].Text);
    }

    private static MappedColumn MapDateAndTime(Candidate one, Candidate other)
    {
        var date = one;
        var time = other;
        if (one.Title.Part == MomentPart.Time || other.Title.Part == MomentPart.Date)
            (date, time) = (time, date);
        var note = time.Title.Note != "" ? time.Title.Note : date.Title.Note;
        return new MappedColumn(date.Index, date.Title.Column, note, time.Index);
    }

    private SourceLocation At(string headerText) => sheet.At(Line.Number) with { Column = headerText };

    /// <summary>A header such as "Sailed" may stand over yes and no. An abbreviation always means a time.</summary>
    private bool HasNoTimes(Candidate candidate)
    {
        var column = candidate.Title.Column;
        if (column.Kind != ColumnKind.Moment || !FactColumns.All.Contains(column) || IsAbbreviation(candidate))
            return false;

        var cells = sheet.Lines.Where(line => line.Number > Line.Number).Select(line => line[candidate.Index].Text);
        return candidate.Title.Part == MomentPart.Whole
            && cells.Any(text => text.Any(char.IsLetterOrDigit))
            && !cells.Any(MomentParser.MayBe);
    }

    private bool IsAbbreviation(Candidate candidate) =>
        FactColumns.Reported.Contains(candidate.Title.Column)
        && TextFolding.Same(Line[candidate.Index].Text, candidate.Title.Column.Aliases[0]);

    /// <param name="candidates">All the headers that name one column.</param>
    private MappedColumn Map(List<Candidate> candidates)
    {
        if (candidates is [var one, var other] && one.Title.Part != other.Title.Part)
            return MapDateAndTime(one, other);

        var (index, title) = Choose(candidates);
        var nextHeader = Line[index + 1].Text;
        var isFollowedByTime = title.Column.Kind == ColumnKind.Moment
            && (nextHeader == "" ? SpansDateAndTime(index) : ColumnTitle.SaysOnlyTime(nextHeader));
        if (!isFollowedByTime)
            return new MappedColumn(index, title.Column, title.Note);

        var timeNote = ColumnTitle.NoteIn(nextHeader);
        return new MappedColumn(index, title.Column, timeNote != "" ? timeNote : title.Note, index + 1);
    }

    private Candidate Choose(List<Candidate> candidates)
    {
        // The column's own name goes before its aliases: a file that bap wrote may have gained a column.
        var key = candidates[0].Title.Key;
        var exact = candidates.FindAll(candidate => TextFolding.Same(Line[candidate.Index].Text, key));
        if (exact.Count == 0)
            exact = candidates.FindAll(IsAbbreviation);
        var chosen = exact is [var only] ? only : candidates[0];
        foreach (var other in candidates.Except([chosen]))
        {
            var location = At(Line[other.Index].Text);
            if (exact.Count == 1)
            {
                var name = IsAbbreviation(chosen) ? Line[chosen.Index].Text : key;
                findings.Warn(location, $"is ignored, because there is a column called {name}");
            }
            else if (chosen.Title.Column.IsDescriptive)
            {
                findings.Warn(location, $"is ignored, because column {chosen.Index + 1} is {key}; --column chooses");
            }
            else
            {
                findings.Refuse(
                    location, $"is {key}, and so is column {chosen.Index + 1}; remove one, or choose with --column");
            }
        }

        return chosen;
    }

    /// <summary>Whether one header, merged or not, stands over a column of dates and a column of times.</summary>
    private bool SpansDateAndTime(int index)
    {
        var first = sheet.Lines.FirstOrDefault(line => line.Number > Line.Number && line[index + 1].Text != "");
        if (index + 1 >= Line.Width || first is null)
            return false;

        var left = first[index].Text;
        var right = first[index + 1].Text;
        var leftHasTime = left.Replace("00:00:00", "").Contains(':');
        var rightIsTime = right.Contains(':') && !DateParser.Starts(right);
        return ColumnTitle.SaysOnlyTime(right) || (rightIsTime && !leftHasTime);
    }

    private IEnumerable<ColumnReading> ReadingsAt(int index)
    {
        foreach (var (key, mapped) in Columns.Where(pair => pair.Value.Index == index || pair.Value.TimeIndex == index))
        {
            var field = key;
            if (mapped.TimeIndex is { } timeIndex && Line[timeIndex].Text != "")
                field += mapped.Index == index ? "_date" : "_time";
            yield return new ColumnReading(Line[index].Text, field, Units.NameOf(mapped.Note, mapped.Column.Kind));
        }
    }

    /// <summary>The column that an unknown header may be a misspelling of.</summary>
    private string? MisspeltColumn(string text) =>
        ColumnTitle.Read(text, schema) is null ? Misspellings.NearestColumn(text, schema) : null;

    /// <summary>Warns of data without a header and of misspelt headers. Other unused columns are only listed.</summary>
    private void WarnOfUnused()
    {
        var used = Columns.Values.SelectMany(mapped => new[] { mapped.Index, mapped.TimeIndex }).ToHashSet();
        var linesBelow = sheet.Lines.Where(line => line.Number > Line.Number);
        var filled = linesBelow.SelectMany(line => line.FilledColumns).ToHashSet();
        foreach (var (index, (text, _)) in Line.Cells.Index().Where(cell => !used.Contains(cell.Index)))
        {
            var location = At(text == "" ? $"{index + 1}" : text);
            if (text == "" && filled.Contains(index))
                findings.Warn(location, "has no header, and is ignored");
            else if (MisspeltColumn(text) is { } meant && !Columns.ContainsKey(meant))
                findings.Warn(location, $"is not a column of {schema.Subject}, and is ignored; did you mean {meant}?");
        }
    }

    private void WarnOfAmbiguousZones()
    {
        foreach (var (key, mapped) in Columns)
        {
            if (mapped.Column.Kind == ColumnKind.Moment && ZoneNote.IsAmbiguous(mapped.Note))
            {
                findings.Warn(
                    LocationOf(key),
                    $"is read in the instance's time zone; if {mapped.Note} is another, write its UTC offset");
            }
        }
    }

    private sealed record Candidate(int Index, ColumnTitle Title);
}
