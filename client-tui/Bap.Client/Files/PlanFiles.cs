using System.Text;
using Bap.Contracts;
using Bap.V1;
using Google.Protobuf;

namespace Bap.Client.Files;

/// <summary>Turns what a user names as a plan into a draft.</summary>
public static class PlanFiles
{
    private static readonly JsonParser Lenient = new(JsonParser.Settings.Default.WithIgnoreUnknownFields(true));

    /// <param name="source">
    /// A table; a run or a plan in the JSON that bap prints; or what the server takes for a plan's id.
    /// </param>
    /// <exception cref="UnusableFileException">With the reason and the fix.</exception>
    public static Draft Read(string source)
    {
        if (!Path.Exists(source) && !LooksLikePath(source))
            return new() { PlanId = source };

        var file = InputFiles.Read(source);
        var text = Encoding.UTF8.GetString(file.Content.Span).TrimStart('\uFEFF', ' ', '\t', '\r', '\n');
        return text is ['{', ..] ? FromJson(text) : new() { File = file };
    }

    // An instance's name may have spaces and dots, as in "St. John" and "port.2026@2".
    private static bool LooksLikePath(string source) =>
        Path.GetFileName(source) != source
        || (Path.GetExtension(source) is ['.', .. var extension] && extension.All(char.IsAsciiLetter));

    private static Draft FromJson(string text)
    {
        try
        {
            var plan = Lenient.Parse<Run>(text).Plan ?? Lenient.Parse<Plan>(text);
            if (plan.Visits.Count == 0)
                throw new UnusableFileException("this JSON has no visits. Give a run or a plan as bap prints it");
            return new() { Assignments = { plan.Visits.Select(Assignments.ToAssignment) } };
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or InvalidJsonException)
        {
            throw new UnusableFileException($"this is not a run or a plan as bap prints it: {error.Message}");
        }
    }
}
