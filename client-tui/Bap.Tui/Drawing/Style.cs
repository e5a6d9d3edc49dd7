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
    OutOfWindow,
    Selected,
    Field,

    /// <summary>
    /// The reverse of <see cref="Accent"/>, for a name on a bar of that colour. So are the five that follow.
    /// </summary>
    OnAccent,
    OnWarning,
    OnBad,
    OnGood,
    OnOutOfWindow,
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
