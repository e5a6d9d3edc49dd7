using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Bap.Client.Files;

/// <summary>Tells by its content whether a file is one that bap wrote, in this release or an earlier one.</summary>
public static partial class FileKinds
{
    // An export arrives as one gRPC message, which cannot be larger.
    private const int MaxExportBytes = 128 << 20;

    // A backup has its schema in its first pages.
    private const int HeadBytes = 1 << 20;

    // SQLite's header has 2 here for a database with a write-ahead log. A server's has one, and a backup has none.
    private const int WriteVersionOffset = 18;

    // A title cannot pass for these, because the brackets in it are escaped.
    [GeneratedRegex(@"(?:/Subject\((?<subject>[A-Za-z ]*)\))?/Creator\(bap\)/Producer\(PDFsharp")]
    private static partial Regex PdfProperties { get; }

    public static FileKind Of(string path)
    {
        try
        {
            // A pipe has no length either, and opening it would block.
            var file = new FileInfo(OutputFiles.TargetOf(path));
            if (!file.Exists || file.Length == 0)
                return FileKind.Nothing;

            using var stream = new FileStream(file.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            var head = ReadStart(stream, HeadBytes);
            if (head.AsSpan().StartsWith("SQLite format 3\0"u8))
                return OfDatabase(head);
            if (file.Length > MaxExportBytes)
                return FileKind.Other;
            if (head.AsSpan().StartsWith("PK\u0003\u0004"u8))
                return OfWorkbook(stream);

            var content = ReadStart(stream, MaxExportBytes);
            var isPdf = head.AsSpan().StartsWith("%PDF-"u8);
            return isPdf ? OfPdf(content) : CsvKinds.Of(Encoding.UTF8.GetString(content));
        }
        catch (Exception error) when (error is InvalidDataException or XmlException)
        {
            return FileKind.Other;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return FileKind.Unreadable;
        }
        catch (ArgumentException)
        {
            // No file can have such a name, which the attempt to write it will say.
            return FileKind.Nothing;
        }
    }

    /// <summary>Why the file is not to be replaced by one of that kind, to follow "it is". Null if it may be.</summary>
    public static string? WhyKeep(string path, FileKind replacement) => Of(path) switch
    {
        var kind when kind == FileKind.Nothing || kind == replacement => null,
        FileKind.Plan => "an exported plan",
        FileKind.Instance => "an exported instance",
        FileKind.StandardWeek => "an exported standard week",
        var kind when ScheduleKinds.Describe(kind) is { } schedule => schedule,
        FileKind.Figures => "the whole terminal's figures",
        FileKind.PartyFigures => "one party's figures",
        FileKind.Backup => "a backup",
        FileKind.ServerDatabase => "a server's database",
        FileKind.Unreadable => "a file that cannot be read",
        _ when replacement == FileKind.Backup => "not a backup that bap wrote",
        _ => "not an export as bap wrote it",
    };

    private static byte[] ReadStart(Stream stream, int maxBytes)
    {
        var bytes = new byte[Math.Min(stream.Length, maxBytes)];
        stream.Position = 0;
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static FileKind OfDatabase(ReadOnlySpan<byte> head)
    {
        if (head.IndexOf("CREATE TABLE instance_rows"u8) < 0 || head.IndexOf("CREATE TABLE instance_requests"u8) < 0)
            return FileKind.Other;
        return head[WriteVersionOffset] == 2 ? FileKind.ServerDatabase : FileKind.Backup;
    }

    // A program that adds notes or a signature either names itself as the producer or appends a second trailer.
    private static FileKind OfPdf(ReadOnlySpan<byte> content)
    {
        var properties = PdfProperties.Match(Encoding.Latin1.GetString(content));
        if (!properties.Success || content.Count("\nstartxref"u8) != 1)
            return FileKind.Other;
        if (properties.Groups["subject"].Value == "The standard week")
            return FileKind.StandardWeek;

        var subject = properties.Groups["subject"];
        if (!subject.Success)
            return FileKind.Plan;
        return FigureKinds.OfSubject(subject.Value) ?? ScheduleKinds.OfSubject(subject.Value);
    }

    private static FileKind OfWorkbook(Stream stream)
    {
        using var book = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);

        // A program that saves the workbook again names itself, or at least moves its text to a shared table.
        var writer = Elements(book, "docProps/app.xml", "Application").FirstOrDefault()?.Value;
        if (writer != "SpreadCheetah" || book.GetEntry("xl/sharedStrings.xml") is not null)
            return FileKind.Other;

        var sheets = Elements(book, "xl/workbook.xml", "sheet");
        var names = sheets.ConvertAll(sheet => sheet.Attribute("name")?.Value);
        return (names is [.., "Services"] ? names[..^1] : names) switch
        {
            ["Plan", .., "Ships", "Berths", "Settings"] => FileKind.Plan,
            ["Plan", .., "Ships", "Berths", "Settings", "Tides"] => FileKind.Plan,
            ["Ships", "Berths", "Settings"] or ["Ships", "Berths", "Settings", "Tides"] => FileKind.Instance,
            [var subject, "Weeks", "Calls", "About"] => FigureKinds.OfSubject(subject) ?? FileKind.Other,
            [var subject, "About"] => ScheduleKinds.OfSubject(subject),
            _ => FileKind.Other,
        };
    }

    private static List<XElement> Elements(ZipArchive book, string part, string name)
    {
        if (book.GetEntry(part) is not { Length: < HeadBytes } entry)
            return [];

        using var content = entry.Open();
        using var reader = XmlReader.Create(content);
        return [.. XDocument.Load(reader).Descendants().Where(element => element.Name.LocalName == name)];
    }
}
