using System.Text.RegularExpressions;
using Bap.Testing;

namespace Bap.EndToEnd.Tests;

public sealed partial class GuideTests
{
    [GeneratedRegex(@"^\$ (?<command>.+)\n(?<shown>(?!\$ |```).*\n)*", RegexOptions.Multiline)]
    private static partial Regex Prompt { get; }

    [GeneratedRegex("\"(?<word>[^\"]*)\"|(?<word>[^ ]+)")]
    private static partial Regex Word { get; }

    [Fact]
    public async Task The_guides_commands_print_what_it_shows()
    {
        await using var reader = new InProcessHome();
        foreach (var file in Directory.GetFiles(Repository.PathOf("examples/week")))
            File.Copy(file, Path.Combine(reader.Folder, Path.GetFileName(file)));
        var steps = Prompt.Matches(File.ReadAllText(Repository.PathOf("docs/guide.md")));

        Assert.True(steps.Count >= 30);
        foreach (Match step in steps)
        {
            var command = step.Groups["command"].Value;
            if (command.Split('=') is ["export BAP_NOW", var now])
            {
                reader.Variables["BAP_NOW"] = now.Trim('"');
                continue;
            }

            string[] arguments = [.. Word.Matches(command).Skip(1).Select(match => match.Groups["word"].Value)];
            var outcome = (await reader.RunAsync(arguments)).Succeeded();
            var shown = step.Groups["shown"].Captures.Select(line => line.Value.Trim()).Except(["...", ""]);
            Assert.All(shown, line => Assert.Contains(line, outcome.Error + outcome.Output));
        }
    }
}
