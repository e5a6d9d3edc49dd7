using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Bap.TypedTimes;

namespace Bap.Cli.Flags;

/// <summary>Describes the faults of a command line, each with its fix.</summary>
internal static class UsageErrors
{
    // A known name is suggested for a word that is at most so many edits away from it.
    private const int MaxTypos = 2;

    /// <exception cref="BadInputException">With every fault of the command line.</exception>
    public static void Check(ParseResult args)
    {
        if (args.Action is { ClearsParseErrors: true } and not ParseErrorAction)
            return;

        // The library takes a mistyped flag for the argument, if that place is still free.
        var unknownFlags = WordsBeforeDoubleDash(args).Where(LooksLikeFlag).ToList();

        // Words beside an unknown flag are most likely its value, and no fault of their own.
        var unknownWords = unknownFlags.Count > 0 ? unknownFlags : args.UnmatchedTokens;
        List<string> faults =
        [
            .. unknownWords.Select(word => DescribeUnknown(word, args)),
            .. args.Errors.Select(error => Describe(error, args)).OfType<string>().Distinct(),
        ];
        if (faults.Count == 0)
            faults.AddRange(args.Errors.Select(error => error.Message));
        if (faults.Count > 0)
            throw new BadInputException(faults);
    }

    /// <summary>Null for an error about an unknown word, which is described by itself.</summary>
    private static string? Describe(ParseError error, ParseResult args) => error.SymbolResult switch
    {
        OptionResult { Tokens.Count: 0, Option: var flag } => $"{flag.Name} needs a value: {flag.Name} {flag.HelpName}",
        OptionResult { Tokens.Count: > 1, Option: { Arity.MaximumNumberOfValues: 1 } flag } =>
            $"{flag.Name} is given more than once: keep one",
        ArgumentResult { Tokens.Count: 0, Argument: var argument } =>
            $"{argument.Name} is missing. See `{FullName(args.CommandResult)} --help`",
        ArgumentResult { Tokens: [var word] } when IsUnknownFlag(word.Value, args) => null,
        CommandResult when IsAboutUnmatchedWord(error, args) => null,
        _ => error.Message,
    };

    private static bool IsAboutUnmatchedWord(ParseError error, ParseResult args) =>
        args.UnmatchedTokens.Any(word => error.Message.Contains($"'{word}'", StringComparison.Ordinal));

    private static string DescribeUnknown(string word, ParseResult args)
    {
        var command = args.CommandResult;
        var help = $"See `{FullName(command)} --help`";
        if (IsUnknownFlag(word, args))
        {
            var fix = File.Exists(word) ? $"For that file, write ./{word}" : Suggest(word, FlagsOf(command));
            return $"unknown flag \"{word}\". {fix ?? help}";
        }

        var subcommands = command.Command.Subcommands.Select(subcommand => subcommand.Name).ToList();
        return subcommands.Count > 0 && WordsBeforeDoubleDash(args).Contains(word)
            ? $"unknown command \"{word}\". {Suggest(word, subcommands) ?? help}"
            : $"unexpected argument \"{word}\". {help}";
    }

    private static string? Suggest(string word, IEnumerable<string> known)
    {
        var typed = word.Split('=')[0];
        var nearest = known.MinBy(name => EditDistance(typed, name));
        return nearest is not null && EditDistance(typed, nearest) <= MaxTypos ? $"Did you mean {nearest}?" : null;
    }

    // A time such as -20m is an argument.
    private static bool LooksLikeFlag(string word) => word is ['-', _, ..] && TypedDuration.Parse(word[1..]) is null;

    private static bool IsUnknownFlag(string word, ParseResult args) =>
        LooksLikeFlag(word) && WordsBeforeDoubleDash(args).Contains(word);

    /// <summary>The words that no known flag took, without those after <c>--</c>, which are all arguments.</summary>
    private static List<string> WordsBeforeDoubleDash(ParseResult args)
    {
        var words = args.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value)
            .Concat(args.UnmatchedTokens)
            .ToList();
        foreach (var token in args.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Skip(1))
            words.Remove(token.Value);
        return words;
    }

    private static string FullName(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{FullName(parent)} {command.Command.Name}" : "bap";

    private static IEnumerable<string> FlagsOf(CommandResult command) =>
        command.Command.Options.Where(flag => !flag.Hidden).Select(flag => flag.Name)
            .Concat(command.Parent is CommandResult parent ? FlagsOf(parent) : []);

    /// <summary>Levenshtein's distance.</summary>
    private static int EditDistance(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0];
            row[0]++;
            for (var i = 1; i <= to.Length; i++)
            {
                var replaced = diagonal + (letter == to[i - 1] ? 0 : 1);
                diagonal = row[i];
                row[i] = Math.Min(replaced, Math.Min(row[i], row[i - 1]) + 1);
            }
        }

        return row[^1];
    }
}
