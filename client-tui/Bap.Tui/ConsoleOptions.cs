using Bap.Client.Local;

namespace Bap.Tui;

/// <param name="Home">Where the console keeps its preferences.</param>
/// <param name="IsAscii">Whether the terminal takes only ASCII.</param>
/// <param name="HasColour">If not, the theme is monochrome.</param>
public sealed record ConsoleOptions(BapHome Home, bool IsAscii, bool HasColour);
