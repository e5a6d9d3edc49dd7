using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;
using Bap.Client.Files;
using Bap.TypedTimes;
using Bap.V1;

namespace Bap.Cli.Flags;

/// <summary>Makes flags that check their own values, so that one parse finds every fault of a command line.</summary>
internal static class Flag
{
    /// <param name="read">Gives null for a bad value.</param>
    /// <param name="fix">What to give instead.</param>
    public static Option<T?> Of<T>(string name, string placeholder, string help, Func<string, T?> read, string fix) =>
        new(name)
        {
            HelpName = placeholder,
            Description = help,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = Parser(text => Read(name, text, read, fix)),
        };

    /// <summary>A parser that records a bad value as a parse error, so that the parse goes on.</summary>
    public static Func<ArgumentResult, T?> Parser<T>(Func<string, T> read) => result =>
    {
        try
        {
            return read(result.Tokens[0].Value);
        }
        catch (BadInputException error)
        {
            result.AddError(error.Message);
            return default;
        }
    };

    public static T Read<T>(string name, string text, Func<string, T?> read, string fix) =>
        read(text) ?? throw new BadInputException($"{name} \"{text}\": {fix}");

    public static Option<T> AsRequired<T>(this Option<T> flag)
    {
        flag.Required = true;
        return flag;
    }

    public static InputFile ReadFile(string name, string path) => WithFile(name, path, InputFiles.Read);

    /// <summary>Puts the flag and the path before whatever is wrong with the file.</summary>
    public static T WithFile<T>(string name, string path, Func<string, T> use)
    {
        try
        {
            return use(path);
        }
        catch (UnusableFileException error)
        {
            throw new BadInputException($"{name} \"{path}\": {error.Message}");
        }
    }

    public static Option<string?> Text(string name, string placeholder, string help) => Of(
        name, placeholder, help, text => string.IsNullOrWhiteSpace(text) ? null : text, "give one that is not blank");

    /// <summary>A flag that may be repeated, each time with KEY=VALUE.</summary>
    public static Option<List<(string Key, string Value)>> Pairs(
        string name, string placeholder, string help, bool keysRepeat) =>
        new(name)
        {
            HelpName = placeholder,
            Description = help,
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result =>
            {
                List<(string Key, string Value)> pairs = [];
                foreach (var text in result.Tokens.Select(token => token.Value))
                {
                    if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [[_, ..] key, var value])
                        result.AddError($"{name} \"{text}\": give {placeholder}");
                    else if (!keysRepeat && pairs.Exists(pair => pair.Key == key))
                        result.AddError($"{name} \"{text}\": {key} is given more than once: keep one");
                    else
                        pairs.Add((key, value));
                }

                return pairs;
            },
        };

    public static Option<T?> Number<T>(string name, string help, Func<T, bool> allowed, string fix)
        where T : struct, INumber<T> =>
        Of<T?>(name, "N", help, text => ParseNumber<T>(text) is { } number && allowed(number) ? number : null, fix);

    public static Option<double?> Metres(string name, string help, Func<double, bool> allowed, string fix)
    {
        var flag = Number(name, help, allowed, fix);
        flag.HelpName = "METRES";
        return flag;
    }

    public static Option<TimeSpan?> Duration(string name, string help, Func<TimeSpan, bool> allowed, string fix) =>
        Of<TimeSpan?>(
            name, "TIME", help, text => TypedDuration.Parse(text) is { } time && allowed(time) ? time : null, fix);

    public static bool IsWholeSeconds(TimeSpan time) => time.Ticks % TimeSpan.TicksPerSecond == 0;

    /// <summary>A flag that takes one of several words. Its help names the first as the default.</summary>
    public static Option<T?> Choice<T>(string name, string help, IReadOnlyList<T> choices, Func<T, string> word)
        where T : struct
    {
        var words = choices.Select(word).ToList();
        var flag = Of<T?>(
            name,
            name.TrimStart('-').ToUpperInvariant(),
            $"{help}: {string.Join(", ", words)}. Default {words[0]}",
            text => words.Contains(text) ? choices[words.IndexOf(text)] : null,
            $"use {string.Join(", ", words[..^1])} or {words[^1]}");
        flag.CompletionSources.Clear();
        flag.CompletionSources.Add([.. words]);
        return flag;
    }

    // Thousands separators are refused: in many countries 1,5 means one and a half.
    public static T? ParseNumber<T>(string text)
        where T : struct, INumber<T> =>
        T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && T.IsFinite(number)
            ? number
            : null;
}
