namespace Bap.Tui.Drawing;

/// <summary>The role of a cell's text. The theme gives each role its colours.</summary>
internal enum Style : byte
{
    Text,
    Dim,
    Strong,
    Border,
    Accent,
    Good,
    Warning,
    Bad,
    Selected,
    Field,

    /// <summary>
    /// The reverse of <see cref="Accent"/>, for a name on a bar of that colour. So are the three that follow.
    /// </summary>
    OnAccent,
    OnWarning,
    OnBad,
    OnStrong,

    /// <summary>This and the five that follow tell shipping lines apart. Their reverses come after them.</summary>
    Line1,
    Line2,
    Line3,
    Line4,
    Line5,
    Line6,
    OnLine1,
    OnLine2,
    OnLine3,
    OnLine4,
    OnLine5,
    OnLine6,
}
