using Bap.Testing;
using Bap.Tui.Keys;
using Bap.Tui.Screens;

namespace Bap.Tui.Tests;

public sealed class KeyReferenceTests : ConsoleTest
{
    private const string RewriteVariable = "BAP_WRITE_DOCS";

    [Fact]
    public void The_key_reference_is_what_the_bindings_say()
    {
        var screen = OpenShips();
        var shell = screen.Shell;
        List<string> sections =
        [
            Section("Everywhere", shell.GlobalBindings),
            .. shell.Context.Tabs.Screens.Select(pane => Section(pane.Name, pane.Bindings)),
        ];
        Solve(Stored);
        screen.Press("2").Sees("optimal").Press("m").Sees("Moving");
        sections.Add(Section("Moving a ship", shell.Context.Tabs.Screen.Bindings));
        screen.Press("Esc 3");
        var howToRewrite = $"{RewriteVariable}=1 dotnet test --project tests/Bap.Tui.Tests";
        screen.Press("Enter").Sees("Pinned berth");
        var aliases = KeyNames.Aliases.Select(pair => $"`{pair.Key}` for `{pair.Value}`");
        var expected = $"""
            # Keys

            <!-- Made from the console's bindings. To write it again: {howToRewrite} -->

            `?` shows these in the console. Where they have no other job, these work too: {string.Join(", ", aliases)}.
            {string.Concat(sections)}{Section("Forms", shell.Context.Dialogs.Top!.Bindings)}
            """;

        var path = Repository.PathOf("docs/keys.md");
        if (Environment.GetEnvironmentVariable(RewriteVariable) == "1")
            File.WriteAllText(path, expected);
        Assert.Equal(expected, File.ReadAllText(path));
    }

    [Fact]
    public void Every_line_of_the_help_fits_80_columns()
    {
        var screen = OpenShips();

        Assert.All(Enum.GetValues<Tab>(), tab =>
        {
            var help = screen.Go($"{tab}").Resize(80, 80).Press("?").Capture();
            var bindings = screen.Shell.Context.Tabs.Screen.Bindings.Concat(screen.Shell.GlobalBindings);
            Assert.All(bindings, binding => Assert.Contains(binding.Help, help));
            screen.Press("Esc");
        });
    }

    private static string Section(string title, IEnumerable<Binding> bindings) =>
        $"\n## {title}\n\n| Key | What it does |\n|---|---|\n"
        + string.Concat(bindings.Select(binding => $"| `{binding.Keys.Replace(" ", "` `")}` | {binding.Help} |\n"));
}
