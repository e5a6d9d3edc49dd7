using System.IO.Compression;
using System.Text;
using Bap.Formats.Schedules;
using Bap.Planning.Model;
using Bap.Planning.Operations;
using Microsoft.VisualBasic.FileIO;
using NodaTime;
using UglyToad.PdfPig;
using UglyToad.PdfPig.DocumentLayoutAnalysis.TextExtractor;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

/// <summary>Four calls of two lines at one berth, published as version 3, and ways to read its schedules.</summary>
internal static class PublishedPort
{
    public static readonly Party Blue = new(PartyKind.Line, "Blue");
    public static readonly Party Pilots = new(PartyKind.Pilots);
    public static readonly Party Shift = new(PartyKind.Shift);
    public static readonly PublishedVersion Third = new(3, March(1, 18), "ana", "keep ZEBRA waiting");

    public static readonly Instance Port = Import(
        """
        name,reference,arrival,handling,window,length,draft,departure_draft,cost_per_minute,line,agent,remarks
        ALFA,A1,2026-03-02 06:00,6h,,200,9,10.5,7331,Blue,Quill,pays late
        ZEBRA,Z9,2026-03-02 07:00,4h,,250,12,,1,Redline,Rook,needs two tugs
        BETA,B1,2026-03-02 09:00,4h,5h,180,8,,7331,BLUE,Quill,
        GAMMA,G1,2026-03-05 09:00,4h,,180,8,,1,Blue,Rook,
        """,
        "name\nNorth").Clean();

    public static readonly Visit[] Published =
    [
        new("1", "1", March(2, 6), March(2, 12)),
        new("2", "1", March(2, 12), March(2, 16)),
        new("3", "1", March(2, 16), March(2, 20)),
        new("4", "1", March(5, 9), March(5, 13)),
    ];

    public static Instance With(Instance instance, string name, Func<Ship, Ship> change) =>
        instance with { Ships = [.. instance.Ships.Select(ship => ship.Name == name ? change(ship) : ship)] };

    public static ScheduleDocument DocumentFor(
        Party party, Instant now, Instance? instance = null, IEnumerable<Visit>? visits = null)
    {
        var situation = Situation.At(instance ?? Port, visits ?? Published, now);
        var attention = new AttentionFinder(situation).Find([]);
        return new("Port", party, situation, new(Third, 3), now) { Attention = attention };
    }

    public static async Task<Export[]> AllFormatsAsync(ScheduleDocument document) =>
    [
        ScheduleExporter.Pdf(document), await ScheduleExporter.WorkbookAsync(document), ScheduleExporter.Csv(document),
    ];

    /// <summary>Some columns of each row of a CSV file, joined by bars.</summary>
    public static List<string> Cells(Export export, params string[] columns)
    {
        using var parser = new TextFieldParser(new MemoryStream(export.Content)) { Delimiters = [","] };
        var header = parser.ReadFields()!;
        List<string> rows = [];
        while (parser.ReadFields() is { } row)
            rows.Add(string.Join('|', columns.Select(column => row[Array.IndexOf(header, column)])));
        return rows;
    }

    public static List<string> Pages(Export export)
    {
        using var pdf = PdfDocument.Open(export.Content);
        return [.. pdf.GetPages().Select(page => ContentOrderTextExtractor.GetText(page).ReplaceLineEndings(" "))];
    }

    /// <summary>Every part of a workbook, or a PDF's pages and properties.</summary>
    public static string WholeText(Export export)
    {
        if (export.Content is [(byte)'P', (byte)'K', ..])
        {
            using var zip = new ZipArchive(new MemoryStream(export.Content));
            return string.Concat(zip.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd()));
        }

        if (export.Content is not [(byte)'%', ..])
            return Encoding.UTF8.GetString(export.Content);

        using var pdf = PdfDocument.Open(export.Content);
        return $"{pdf.Information.DocumentInformationDictionary} {string.Join(' ', Pages(export))}";
    }
}
