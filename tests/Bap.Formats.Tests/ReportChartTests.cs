using Bap.Planning.Model;
using Bap.Planning.Rules;
using NodaTime;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

public sealed class ReportChartTests
{
    private const int Alongside = 0xCFE2F6;
    private const int Red = 0xB3261E;
    private const int Window = 0xF0F7EE;
    private const int OutOfWindow = 0xDDC9EE;

    private static readonly Instance Port = (Request(
        """
        name,arrival,moves,length,draft,manoeuvre_hours
        Anna,2026-03-02 08:00,600,200,9,06:00-18:00
        Bea,2026-03-03 06:00,1100,400,9,
        """,
        """
        name,layout,length,marks,depth,closures,cranes,crane_outages
        Main,continuous,1000,North @0-500; South @500-1000,10.5 @0-100; 15 @100-1000,{closure},6,{outage}
        """
            .Replace("{closure}", "2026-03-05 07:00/2026-03-05 19:00 @300-420")
            .Replace("{outage}", "2026-03-06 06:00/2026-03-06 22:00 #5-6"),
        "time,height\n2026-03-02 00:00,0.5\n2026-03-02 06:12,3.25\n2026-03-02 12:25,0.4\n2026-03-02 18:40,3") with
    {
        Settings = new() { ChannelDepth = 12, TideDatum = 1, NoMovements = [new(March(7, 0), March(7, 6))] },
    }).Run().Instance!;

    private static readonly Visit Anna = new(
        "1", new Placement("1", March(2, 8)) { Position = 100, Cranes = 2, FirstCrane = 1 }, March(2, 20), March(3, 6));

    private static readonly Visit Bea = new(
        "2",
        new Placement("1", March(3, 8)) { Position = 500, Cranes = 4, FirstCrane = 3 },
        March(3, 19),
        March(3, 19));

    [Fact]
    public void A_weeks_page_names_the_ships_the_quay_the_cranes_and_the_tide()
    {
        var text = TextOf(Assert.Single(Charts(Port, [Anna, Bea])));

        string[] expected =
        [
            "Week of 2 March 2026", "Sun 8 Mar", "Anna cranes 1-2 100-300 m 08:00-06:00",
            "Bea cranes 3-6 500-900 m 08:00-19:00 waits 2:00", "North", "South", "0-100 m is 10.5 m deep",
            "300-420 m closed Thu 07:00-Thu 19:00", "cranes 5-6 out Fri 06:00-Fri 22:00", "in use, of 6",
            "06:12 · 4.25", "12:25 · 1.40", "waiting to sail", "no movements",
        ];
        Assert.All(expected, phrase => Assert.Contains(phrase, text));
        Assert.DoesNotContain("clash", text);
    }

    [Fact]
    public void Ships_are_to_scale_in_time_and_metres()
    {
        var boxes = Filled(Assert.Single(Charts(Port, [Anna, Bea])), Alongside);
        var anna = boxes[0];
        var bea = boxes[1];

        Assert.Equal(22.0 / 11, anna.Width / bea.Width, 0.01);
        Assert.Equal(24.0 / 11, (bea.Left - anna.Left) / bea.Width, 0.01);
        Assert.Equal(200.0 / 400, anna.Height / bea.Height, 0.01);
        Assert.Equal(1, (anna.Top - bea.Top) / bea.Height, 0.01);
    }

    [Fact]
    public void A_window_lies_to_scale_behind_its_ship_which_is_marked_if_it_missed_it()
    {
        var missed = new CallWindow("AZ1", new(March(2, 21), March(3, 20)), March(2, 23), Punctuality.OutOfWindow);
        var port = Port with { Ships = [Port.Ships[0], Port.Ships[1] with { Terms = new() { Window = missed } }] };

        var page = Assert.Single(Charts(port, [Anna, Bea]));

        var bea = Filled(page, OutOfWindow)[0];
        var window = Filled(page, Window)[0];
        Assert.True(window.Holds(bea));
        Assert.Equal(23.0 / 11, window.Width / bea.Width, 0.01);
        Assert.Equal(1, (bea.Left - window.Left) / bea.Width, 0.01);
        Assert.All(["»Bea", "» out of window", "weekly window"], phrase => Assert.Contains(phrase, TextOf(page)));
    }

    [Fact]
    public void The_times_of_a_stay_of_over_a_day_have_their_days()
    {
        var page = Assert.Single(Charts(Port, [Anna with { Departure = March(3, 9) }]));

        Assert.Matches("Mon 08:00- ?Tue 09:00", TextOf(page));
    }

    [Fact]
    public void Two_ships_in_one_place_show_as_a_clash_and_keep_their_names()
    {
        var bea = Bea with { Placement = Bea.Placement with { Start = March(3, 0), Position = 200 } };

        var page = Assert.Single(Charts(Port, [Anna, bea]));

        var anna = Filled(page, Alongside)[0];
        var clash = Filled(page, Red)[0];
        Assert.Equal(6.0 / 22, clash.Width / anna.Width, 0.01);
        Assert.Equal(100.0 / 200, clash.Height / anna.Height, 0.01);
        Assert.All(["Anna", "Bea", "clash"], word => Assert.Contains(word, TextOf(page)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Text_never_covers_text_and_a_name_stays_in_its_ship_however_the_ships_lie(int seed)
    {
        // Each ship's name repeats a letter of its own, which the chart has nowhere else.
        const string letters = "БГДЖЗИЛПФЦЧШЩЫЭЮЯбгджзилпфцчшщ";
        var random = new Random(seed);
        List<Ship> ships = [];
        List<Visit> visits = [];
        foreach (var (index, letter) in letters.Index())
        {
            var start = March(2, 0) + Duration.FromHours(4 * index);
            var handling = Duration.FromMinutes(random.Next(30, 1_800));
            var name = $"{new string(letter, random.Next(1, 12))} {new string(letter, random.Next(1, 30))}";
            var length = random.Next(10, 400);
            var id = $"{index + 1}";
            ships.Add(new() { Id = id, Name = name, Arrival = start, Handling = handling, Length = length });
            var placement = new Placement("1", start) { Position = random.Next(1_000 - length) };
            visits.Add(new(id, placement, start + handling, start + handling));
        }

        var page = Assert.Single(Charts(Port with { Ships = ships }, visits));

        var glyphs = page.Letters.Where(letter => letter.Value != " ").Select(BoxOf).ToList();
        Assert.DoesNotContain(glyphs.Index(), one => glyphs.Skip(one.Index + 1).Any(one.Item.Covers));
        var boxes = Filled(page, Alongside);
        var named = page.Letters.Where(letter => letters.Contains(letter.Value)).ToList();
        Assert.True(named.DistinctBy(letter => letter.Value).Count() > letters.Length / 2);
        Assert.All(named, letter => Assert.True(boxes[letters.IndexOf(letter.Value)].Holds(BoxOf(letter))));
    }

    [Fact]
    public void Quays_and_berths_that_one_page_cannot_hold_go_on_to_the_next()
    {
        var berths = Enumerable.Range(1, 24).Select(number => new Berth
        {
            Id = $"{number}",
            Name = $"Pier-{number}x",
            Layout = number % 8 == 0 ? Layout.Continuous : Layout.Discrete,
            Length = 600,
        }).ToList();
        var handling = Duration.FromHours(20);
        var ships = berths.ConvertAll(berth => new Ship
        {
            Id = berth.Id,
            Name = $"Ship-{berth.Id}x",
            Arrival = March(2, 0),
            Handling = handling,
            Length = 200,
        });
        var visits = berths.ConvertAll(berth => new Visit(
            berth.Id,
            new Placement(berth.Id, March(2, 0)) { Position = berth.IsContinuous ? 0 : null },
            March(2, 20),
            March(2, 20)));

        var texts = Charts(new Instance(ships, berths, new()), visits).ConvertAll(TextOf);

        Assert.Equal(2, texts.Count);
        Assert.All(texts, text => Assert.Matches("of 2\\).* Mon 2 Mar .* alongside", text));
        Assert.All(berths, berth =>
            Assert.Contains($"Ship-{berth.Id}x", Assert.Single(texts, text => text.Contains(berth.Name))));
    }

    private static List<Page> Charts(Instance instance, List<Visit> visits)
    {
        var document = new PlanDocument("Port", instance, Verifier.Verify(instance, visits), DateTimeOffset.UnixEpoch);
        using var pdf = PdfDocument.Open(Exporter.Pdf(document).Content);
        return [.. pdf.GetPages().Where(page => page.Text.StartsWith("Week of", StringComparison.Ordinal))];
    }

    /// <summary>In the order in which it was written, with a space wherever a piece of text ends.</summary>
    private static string TextOf(Page page)
    {
        var pieces = page.Letters.GroupBy(letter => letter.TextSequence, letter => letter.Value);
        return string.Join(' ', pieces.Select(piece => string.Concat(piece)));
    }

    /// <summary>The areas of one colour, in the order in which they were drawn.</summary>
    private static List<Box> Filled(Page page, int rgb) =>
    [
        .. from path in page.Paths
           where path.IsFilled
           let colour = path.FillColor!.ToRGBValues()
           where (Byte(colour.r) << 16) + (Byte(colour.g) << 8) + Byte(colour.b) == rgb
           select Box.Around(path.GetBoundingRectangle()!.Value),
    ];

    private static int Byte(double share) => (int)Math.Round(share * byte.MaxValue);

    private static Box BoxOf(Letter letter) => Box.Around(letter.BoundingBox);

    private sealed record Box(double Left, double Bottom, double Right, double Top)
    {
        // Neighbouring letters may touch.
        private const double Slack = 0.5;

        public double Width => Right - Left;

        public double Height => Top - Bottom;

        public static Box Around(PdfRectangle turned)
        {
            double[] xs = [turned.BottomLeft.X, turned.TopRight.X];
            double[] ys = [turned.BottomLeft.Y, turned.TopRight.Y];
            return new(xs.Min(), ys.Min(), xs.Max(), ys.Max());
        }

        public bool Covers(Box other) =>
            Math.Min(Right, other.Right) - Math.Max(Left, other.Left) > Slack
            && Math.Min(Top, other.Top) - Math.Max(Bottom, other.Bottom) > Slack;

        public bool Holds(Box other) =>
            Left <= other.Left && other.Right <= Right && Bottom <= other.Bottom && other.Top <= Top;
    }
}
