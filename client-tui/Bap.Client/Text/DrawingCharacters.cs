namespace Bap.Client.Text;

/// <summary>What an ASCII terminal shows in place of each drawing character.</summary>
public static class DrawingCharacters
{
    private static readonly Dictionary<char, char> AsciiReplacements = new()
    {
        ['─'] = '-',
        ['│'] = '|',
        ['┌'] = '+',
        ['┐'] = '+',
        ['└'] = '+',
        ['┘'] = '+',
        ['├'] = '+',
        ['┤'] = '+',
        ['┬'] = '+',
        ['┴'] = '+',
        ['█'] = '=',
        ['▐'] = '[',
        ['▌'] = ']',
        ['▓'] = '!',
        ['▒'] = '%',
        ['░'] = ':',
        ['╳'] = 'x',
        ['┄'] = '~',
        ['·'] = '-',
        ['…'] = '~',
        ['←'] = '<',
        ['→'] = '>',
        ['↑'] = '^',
        ['↓'] = 'v',
        ['◀'] = '<',
        ['▶'] = '>',
        ['▲'] = '^',
        ['▼'] = 'v',
        ['●'] = '*',
        ['▁'] = '_',
        ['▂'] = '_',
        ['▃'] = '.',
        ['▄'] = '-',
        ['▅'] = '=',
        ['▆'] = '*',
        ['▇'] = '#',
        ['╵'] = '|',
        ['▀'] = '-',
        ['▝'] = '[',
        ['▘'] = ']',
        ['≈'] = 'w',
        ['┆'] = '|',
        ['═'] = '=',
        ['╬'] = 'X',
        ['✓'] = '/',
        ['«'] = '<',
        ['»'] = '$',
    };

    /// <summary>Any other character is replaced as in users' text.</summary>
    public static char Ascii(char character) => AsciiReplacements.TryGetValue(character, out var replacement)
        ? replacement
        : SafeText.Ascii($"{character}").FirstOrDefault('?');
}
