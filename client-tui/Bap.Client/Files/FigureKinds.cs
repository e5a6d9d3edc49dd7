using Bap.V1;

namespace Bap.Client.Files;

/// <summary>The kinds of file with figures. The whole terminal's must not replace those that go to a party.</summary>
public static class FigureKinds
{
    public static FileKind For(Audience? audience) => audience is null ? FileKind.Figures : FileKind.PartyFigures;

    /// <summary>By a PDF's subject or a workbook's first sheet. Null if that is of no figures.</summary>
    internal static FileKind? OfSubject(string? subject) => subject switch
    {
        "Figures" => FileKind.Figures,
        "Party figures" => FileKind.PartyFigures,
        _ => null,
    };
}
