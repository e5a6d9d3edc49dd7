using Bap.Planning.Model;
using Bap.Planning.Rules;
using NodaTime;
using UglyToad.PdfPig;
using UglyToad.PdfPig.DocumentLayoutAnalysis.TextExtractor;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

public sealed class ReportTests
{
    private static readonly Instance Port = Import(
        """
        name,arrival,handling,window,length,status
        São João,2026-03-02 08:00,20h,19h,200,
        Ñandú (Tj) \ II,2026-03-09 08:00,20h,,200,rejected
        Giant,2026-03-02 08:00,2h,,400,
        Ghost,2026-03-02 08:00,2h,,200,cancelled
        """,
        "name,length,hours\nBerço 1,300,Mon-Sat 00:00-24:00").Clean();

    [Fact]
    public void The_report_has_every_section_and_prints_accents()
    {
        List<Visit> visits = [new("1", "1", March(2, 8), March(3, 4)), new("2", "1", March(10, 0), March(10, 20))];
        var document = DocumentOf(Port, visits) with
        {
            Verdict = "at most 0.11% above optimal",
            Origin = [("Method", "anneal"), ("Seed", "42")],
            Moves = [new("swap", 1_234_567, 89, 7)],
        };

        var export = Exporter.Pdf(document);

        string[] expected =
        [
            "Berth plan: Março",
            "3,000.00",
            "at most 0.11% above optimal",
            "Lateness minutes past deadlines 10 600.00",
            "Week of 2 March 2026",
            "Week of 9 March 2026",
            "Tue 10 Mar 2026",
            "São João Berço 1 2 Mar 2026 08:00 2 Mar 2026 08:00 3 Mar 2026 04:00 1:00 1,800.00",
            "São João Berço 1 3 Mar 2026 03:00 3 Mar 2026 04:00 1:00 600.00",
            @"Ñandú (Tj) \ II 9 Mar 2026 08:00 rejected, and planned from 10 Mar 2026 00:00",
            "Ghost 2 Mar 2026 08:00 cancelled",
            "Unserved ships",
            "Giant",
            "Berço 1 2 300 Mon-Sat 00:00-24:00 overtime",
            "Seed 42",
            "swap 1,234,567 89 7",
        ];
        var text = string.Join(' ', Pages(export));
        Assert.All(expected, phrase => Assert.Contains(phrase, text));
        Assert.Empty(export.Warnings);
    }

    [Fact]
    public async Task Exports_lead_with_waits_and_occupancy_and_say_that_the_cost_is_no_invoice()
    {
        var instance = Import(
            "name,arrival,handling,window,min_cranes\nA,2026-03-02 08:00,4h,,2\nB,2026-03-02 08:00,4h,5h,1",
            "name,cranes\nNorth,4\nSouth,").Clean();
        List<Visit> visits =
        [
            new("1", new Placement("1", March(2, 8)) { Cranes = 2, FirstCrane = 1 }, March(2, 12), March(2, 12)),
            new("2", new Placement("1", March(2, 12)) { Cranes = 1, FirstCrane = 1 }, March(2, 16), March(2, 16)),
        ];
        var document = DocumentOf(instance with { Settings = new() { Currency = "EUR" } }, visits);

        var firstPage = Pages(Exporter.Pdf(document))[0];
        using var book = Workbooks.Open(await Exporter.WorkbookAsync(document));

        Assert.Matches(
            "Mean wait 2:00 .* Late ships 1 .* Occupancy 50% .* Crane use 38% .* not an invoice.* rates in EUR .* "
                + "Total 2,520.00 .* North 2 1 100% 38% South 0 0 0%",
            firstPage);
        var summary = book.GetSheet("Summary");
        var total = summary.GetRow(4).Cells;
        Assert.Equal(("total", 2_520), (total[0].StringCellValue, total[1].NumericCellValue));
        Assert.Contains("not an invoice", total[2].StringCellValue);
        var rows = Enumerable.Range(0, summary.LastRowNum).Select(row => string.Join('|', summary.GetRow(row).Cells));
        Assert.Superset(new HashSet<string> { "late ships|1", "occupancy of North|100%" }, rows.ToHashSet());
    }

    [Fact]
    public void A_days_band_never_ends_a_page()
    {
        // Names of three to eight lines, so that some page has room for a band but not for its row.
        var names = Enumerable.Range(0, 60).Select(day => new string('W', 40 + (day * 7 % 6 * 17)));
        var (instance, visits) = ShipsInARow(names, Duration.FromDays(1));
        instance = instance with
        {
            Ships = [.. instance.Ships.Zip(visits, (ship, visit) => ship with { Arrival = visit.Start })],
        };

        var schedule = Pages(Exporter.Pdf(DocumentOf(instance, visits))).FindAll(page => page.Contains("at midnight"));

        Assert.True(schedule.Count > 5);
        Assert.All(schedule, page => Assert.DoesNotContain("at midnight Março", page));
    }

    [Fact]
    public void A_days_total_is_the_sum_of_the_rows_under_it()
    {
        var instance =
            Import("name,arrival,handling\nEve,2026-03-02 23:00,2h\nMorning,2026-03-03 06:00,1h", "name\nN").Clean();
        var document =
            DocumentOf(instance, [new("1", "1", March(3, 1), March(3, 3)), new("2", "1", March(3, 6), March(3, 7))]);

        var text = TextOf(document);

        Assert.Matches(
            "Mon 2 Mar 2026 1 arriving, at a cost of 240.00 .* Eve .* 240.00 "
                + "Tue 3 Mar 2026 1 arriving, at a cost of 60.00",
            text);
    }

    [Fact]
    public void Waits_on_a_quay_are_explained_before_berthing_and_before_sailing()
    {
        var instance = Import(
            """
            name,arrival,handling,length,manoeuvre_hours
            Anna,2026-03-02 08:00,12h,200,06:00-18:00
            Aside,2026-03-02 08:00,30h,200,
            Bea,2026-03-03 04:00,2h,200,
            """,
            "name,layout,length\nMain,continuous,400").Clean();
        List<Visit> visits =
        [
            new("1", new Placement("1", March(2, 8)) { Position = 0 }, March(2, 20), March(3, 6)),
            new("2", new Placement("1", March(2, 8)) { Position = 200 }, March(3, 14), March(3, 14)),
            new("3", new Placement("1", March(3, 6)) { Position = 0 }, March(3, 8), March(3, 8)),
        ];

        var text = TextOf(DocumentOf(instance, visits));

        Assert.Contains("Bea 3 Mar 2026 04:00 2:00 Anna is in its way, at 0-200 m (2:00)", text);
        Assert.Matches(@"wait to sail .* Anna 2 Mar 2026 20:00 10:00 it is outside its manoeuvre .*\(10:00\)", text);
    }

    [Fact]
    public void Half_a_minute_is_rounded_up_as_on_the_screens()
    {
        var instance = Import("name,arrival,handling\nHalf,2026-03-02 08:00,01:52:30", "name\nN").Clean();

        Assert.Contains("08:00 1:53 ", TextOf(DocumentOf(instance, [])));
    }

    [Fact]
    public void The_report_says_what_the_plan_leaves_out_and_what_it_breaks_now()
    {
        var document = DocumentOf(Port, [new("1", "1", March(2, 6), March(3, 2))]) with
        {
            Verdict = "at most 12.34% above optimal from now on, with no more ships moved, for revision 12",
            Outdated = new("There is a newer revision.", ["Giant is in a closure"]),
        };

        var text = TextOf(document);

        string[] expected =
        [
            "1 missing, 1 unserved, 1 cancelled",
            "revision 12",
            "There is a newer revision.",
            "Giant is in a closure",
            " 0:00 ",
        ];
        Assert.All(expected, phrase => Assert.Contains(phrase, text));
    }

    [Fact]
    public void Tables_break_across_pages_with_their_header_and_lose_no_row()
    {
        var (instance, visits) = ShipsInARow(
            Enumerable.Range(1, 300).Select(number => $"Ship-{number}-x"), Duration.FromHours(10));

        var pages = Pages(Exporter.Pdf(DocumentOf(instance, visits)));

        Assert.InRange(pages.Count(page => page.Contains("Handling Deadline Length")), 8, 11);
        Assert.All(instance.Ships,
            ship => Assert.Equal(2, pages.Sum(page => page.Split($"{ship.Id} {ship.Name} ").Length - 1)));
        Assert.Contains($"Page {pages.Count} of {pages.Count}", pages[^1]);
    }

    [Fact]
    public void The_longest_names_stay_on_the_page()
    {
        var (instance, visits) =
            ShipsInARow([new string('W', 200), string.Concat(Enumerable.Repeat("😀 ", 66))], Duration.FromHours(30));
        var document =
            DocumentOf(instance with { Berths = [instance.Berths[0] with { Name = new string('W', 200) }] }, visits);

        using var pdf = PdfDocument.Open(Exporter.Pdf(document with { Name = new string('M', 200) }).Content);

        Assert.All(pdf.GetPages().SelectMany(page => page.Letters), letter =>
            Assert.True(
                letter.EndBaseLine is { X: > 30 and < 812, Y: > 20 and < 570 },
                $"{letter.Value} is at {letter.EndBaseLine}"));
    }

    [Theory]
    [InlineData("한진 부산")]
    [InlineData("سفينة")]
    public void A_script_that_cannot_be_printed_is_reported(string name)
    {
        var (instance, visits) = ShipsInARow([name, "Волга"], Duration.FromHours(30));

        var export = Exporter.Pdf(DocumentOf(instance, visits));

        Assert.EndsWith($"in: {name}. An .xlsx export keeps them", Assert.Single(export.Warnings));
        Assert.Contains("cannot print", Pages(export)[^1]);
        Assert.Contains("Волга", Pages(export)[1]);
    }

    [Fact]
    public void An_empty_plan_and_one_that_breaks_rules_say_so()
    {
        var empty = DocumentOf(Port with { Ships = [] }, []);
        var tooEarly = DocumentOf(Port, [new("1", "1", March(2, 0), March(2, 20))]);

        Assert.Contains("There are no ships.", TextOf(empty));
        Assert.Contains("berths before it arrives", TextOf(tooEarly));
    }

    [Fact]
    public void A_timeline_of_centuries_is_cut_short_and_says_so()
    {
        var (instance, visits) = ShipsInARow(Enumerable.Repeat("Slow", 200), Duration.FromDays(366));

        Assert.Contains("too long", Assert.Single(Exporter.Pdf(DocumentOf(instance, visits)).Warnings));
    }

    [Fact]
    public void The_report_has_the_standard_week_only_where_there_are_services()
    {
        var orient = new Service
        {
            Id = "1",
            Name = "Orient",
            Opens = new(IsoDayOfWeek.Saturday, LocalTime.Noon),
            Closes = new(IsoDayOfWeek.Monday, LocalTime.Noon),
        };
        var samba = orient with { Id = "2", Name = "Samba", Opens = new(IsoDayOfWeek.Monday, LocalTime.Midnight) };

        var text = TextOf(DocumentOf(Port with { Services = [orient, samba] }, []));

        Assert.Contains("The standard week", text);
        Assert.Contains("Samba and Orient both need Berço 1, Mon 00:00 to Mon 12:00", text);
        Assert.Contains("Orient has 24:00 h of its window in the closed hours", text);
        Assert.DoesNotContain("standard week", TextOf(DocumentOf(Port, [])));
    }

    private static (Instance, List<Visit>) ShipsInARow(IEnumerable<string> names, Duration handling)
    {
        var arrival = March(2, 0);
        List<Ship> ships = [];
        List<Visit> visits = [];
        foreach (var (index, name) in names.Index())
        {
            var id = $"{index + 1}";
            var start = arrival + (handling * index);
            ships.Add(new Ship { Id = id, Name = name, Arrival = arrival, Handling = handling });
            visits.Add(new Visit(id, "1", start, start + handling));
        }

        return (new Instance(ships, [new Berth { Id = "1", Name = "North" }], new()), visits);
    }

    private static PlanDocument DocumentOf(Instance instance, List<Visit> visits) =>
        new("Março", instance, Verifier.Verify(instance, visits), DateTimeOffset.UnixEpoch);

    private static string TextOf(PlanDocument document) => string.Join(' ', Pages(Exporter.Pdf(document)));

    private static List<string> Pages(Export export)
    {
        using var pdf = PdfDocument.Open(export.Content);
        return [.. pdf.GetPages().Select(page => ContentOrderTextExtractor.GetText(page).ReplaceLineEndings(" "))];
    }
}
