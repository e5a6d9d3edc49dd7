using Bap.Formats.Importing;
using Bap.Formats.Tables;
using Bap.Formats.Values;

namespace Bap.Formats.Headers;

/// <summary>Where a field stands in a table.</summary>
/// <param name="Note">What the header says of its unit.</param>
/// <param name="TimeIndex">For a moment in two columns: the one with the time of day.</param>
internal sealed record Column(int Index, Field Field, string Note, int? TimeIndex = null);

/// <summary>Which column of a sheet holds which field.</summary>
internal sealed class Header
{
    private readonly Sheet sheet;

    public Header(Sheet sheet, Line line, Matcher matcher, Findings findings)
    {
        (this.sheet, Line) = (sheet, line);
        var titles =
            line.Cells.Index().SelectMany(cell => matcher.Read(cell.Item.Text), (cell, title) => (cell.Index, Title: title));
        foreach (var rivals in titles.GroupBy(one => one.Title.Key))
            Columns[rivals.Key] = Choose([.. rivals], findings);

        foreach (var given in matcher.NotFoundIn(line))
        {
            findings.Refuse(
                sheet.At(line.Number) with { Column = given }, $"names no header; they are {Wording.List(line.Filled)}");
        }

        foreach (var needed in matcher.Vocabulary.Needed.Where(fields => !fields.Any(Columns.ContainsKey)))
            Demand(needed[0], matcher.Vocabulary, findings);
        WarnOfUnused(matcher.Vocabulary, findings);
    }

    public Line Line { get; }

    public Dictionary<string, Column> Columns { get; } = [];

    /// <summary>The fields that the table needs, and no column holds.</summary>
    public List<string> Missing { get; } = [];

    public IEnumerable<ColumnReading> Readings =>
        Line.Cells.Index().Where(cell => cell.Item.Text != "").SelectMany(cell => Columns
        .Where(column => column.Value.Index == cell.Index || column.Value.TimeIndex == cell.Index)
        .Select(column => new ColumnReading(
            cell.Item.Text,
            column.Value.TimeIndex is null ? column.Key : $"{column.Key}_{(column.Value.Index == cell.Index ? "date" : "time")}",
            Units.NameOf(column.Value.Note, column.Value.Field.Kind)))
        .DefaultIfEmpty(new(cell.Item.Text, "", "")));

    public Place PlaceOf(string field) =>
        sheet.At(Line.Number) with { Column = Columns.TryGetValue(field, out var column) ? Line[column.Index].Text : field };

    /// <summary>Refuses the table for lacking a field.</summary>
    public void Demand(string field, Vocabulary vocabulary, Findings findings, string otherwise = "")
    {
        var near =
            Line.Filled.FirstOrDefault(text => Title.Read(text, vocabulary) is null && Title.Nearest(text, vocabulary) == field);
        var flag = $"--column \"{(vocabulary == Vocabulary.Berths ? "berth." : "")}{field}={Wording.Shorten(near ?? "HEADER")}\"";
        Missing.Add(field);
        findings.Refuse(PlaceOf(field), $"is missing from the header; add this column, or name it with {flag}{otherwise}");
    }

    /// <summary>Takes a line under the header as the columns' units, if that is all that it has.</summary>
    public bool TakeUnits(Line line)
    {
        if (!line.Filled.All(text => Units.IsKnown(Folding.Fold(text)) || Folding.Fold(text) is "" or "h mm" or "hh mm"))
            return false;

        foreach (var (key, column) in Columns.Where(column => column.Value.Note == "").ToList())
            Columns[key] = column with { Note = Folding.Fold(line[column.Index].Text) };
        return true;
    }

    private Column Choose(List<(int Index, Title Title)> rivals, Findings findings)
    {
        var (index, title) = rivals[0];
        if (rivals is [var one, var other] && one.Title.Half != other.Title.Half)
        {
            var (date, time) = one.Title.Half == Half.Time || other.Title.Half == Half.Date ? (other, one) : (one, other);
            return new(date.Index, title.Field, "", time.Index);
        }

        // The field's own name goes before its synonyms: a file that bap wrote may have gained a column.
        var exact = rivals.FindAll(rival => Folding.Same(Line[rival.Index].Text, title.Key));
        foreach (var (rival, _) in rivals.Except(exact is [var chosen] ? [chosen] : [rivals[0]]))
        {
            var place = sheet.At(Line.Number) with { Column = Line[rival].Text };
            if (exact.Count == 1)
                findings.Warn(place, $"is ignored, because there is a column called {title.Key}");
            else
                findings.Refuse(place, $"is {title.Key}, and so is column {index + 1}; remove one, or choose with --column");
        }

        (index, title) = exact is [var only] ? only : rivals[0];
        var hasTimeNext = title.Field.Kind == FieldKind.Moment && Title.IsBareTime(Line[index + 1].Text);
        return new(index, title.Field, title.Note, hasTimeNext ? index + 1 : null);
    }

    /// <summary>Other unused columns are only listed in the reading.</summary>
    private void WarnOfUnused(Vocabulary vocabulary, Findings findings)
    {
        var used = Columns.Values.SelectMany(column => new[] { column.Index, column.TimeIndex }).ToHashSet();
        foreach (var (index, (text, _)) in Line.Cells.Index().Where(cell => !used.Contains(cell.Index)))
        {
            var place = sheet.At(Line.Number) with { Column = text == "" ? $"column {index + 1}" : text };
            if (text == "" && sheet.Lines.Any(line => line.Number > Line.Number && line[index].Text != ""))
            {
                findings.Warn(place, "has no header, and is ignored");
            }
            else if (Title.Read(text, vocabulary) is null && Title.Nearest(text, vocabulary) is { } near
                && !Columns.ContainsKey(near))
            {
                findings.Warn(place, $"is not a column of {vocabulary.Subject}, and is ignored; did you mean {near}?");
            }
        }
    }
}
