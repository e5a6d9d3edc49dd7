using Bap.Cli.Output;

namespace Bap.Cli.Tests;

public sealed class PageTests
{
    private static readonly Display Pipe = new(Width: 16, Clips: false, Colour: false, Unicode: true);

    [Fact]
    public void Wide_and_combining_characters_keep_the_columns_aligned() =>
        Assert.Equal(["Ship  Cost", "한진     1", "Sa\u0303o      1"], Table(Pipe, "한진", "Sa\u0303o"));

    [Fact]
    public void A_long_name_is_cut_on_a_terminal_and_whole_in_a_pipe()
    {
        Assert.Equal("한진부산한진부…      1", Table(Pipe with { Clips = true, Width = 22 }, "한진부산한진부산한진")[1]);
        Assert.Equal("[red]ALIANCA MARACANA     1", Table(Pipe, "[red]ALIANCA MARACANA")[1]);
    }

    [Fact]
    public void A_narrow_terminal_loses_spare_columns_from_the_right()
    {
        using var text = new StringWriter { NewLine = "\n" };
        PageColumn[] columns = [new("First", Optional: true), new("Second", Optional: true), new("Third")];

        new Page(text, Pipe with { Clips = true }).Table(columns, []);

        Assert.Equal("First  Third\n", text.ToString());
    }

    [Fact]
    public void Only_colour_brings_escape_codes()
    {
        Assert.DoesNotContain('\e', string.Concat(Table(Pipe, "A\e[0m")));
        Assert.Contains('\e', string.Concat(Table(Pipe with { Colour = true }, "A")));
    }

    [Fact]
    public void Facts_go_on_in_the_next_line()
    {
        using var text = new StringWriter { NewLine = "\n" };

        new Page(text, Pipe).Facts("anneal", "", "seed 7", "2 threads");

        Assert.Equal("anneal · seed 7\n2 threads\n", text.ToString());
    }

    [Fact]
    public void A_sentence_runs_on_under_itself_on_a_terminal_and_stays_whole_in_a_pipe()
    {
        using var text = new StringWriter { NewLine = "\n" };

        new Page(text, Pipe with { Clips = true }).Sentence("ALFA was to sail at six", lead: "- ");
        new Page(text, Pipe).Sentence("ALFA was to sail at six", lead: "- ");

        Assert.Equal("- ALFA was to\n  sail at six\n- ALFA was to sail at six\n", text.ToString());
    }

    [Theory]
    [InlineData(null, "pt_BR.UTF-8", true)]
    [InlineData(null, "C.utf8", true)]
    [InlineData("C", "en_US.UTF-8", false)]
    [InlineData(null, null, false)]
    public void The_locale_decides_on_unicode(string? all, string? language, bool unicode) =>
        Assert.Equal(unicode, Terminal.IsUtf8(name => name switch { "LC_ALL" => all, "LANG" => language, _ => null }));

    private static string[] Table(Display display, params string[] names)
    {
        using var text = new StringWriter { NewLine = "\n" };
        new Page(text, display).Table(
            [PageColumn.Name("Ship"), PageColumn.Number("Cost")], names.Select(name => new StyledText[] { name, "1" }));
        return text.ToString().TrimEnd().Split('\n');
    }
}
