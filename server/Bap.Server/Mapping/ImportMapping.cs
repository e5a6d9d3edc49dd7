using Bap.Formats;
using Bap.Server.Errors;

namespace Bap.Server.Mapping;

internal static class ImportMapping
{
    public static InputFile ToDomain(this V1.InputFile file) => new(file.Name, file.Content.ToByteArray());

    public static V1.Finding ToMessage(this Finding finding) => new()
    {
        File = finding.File,
        Line = finding.Line,
        Column = finding.Column,
        Value = finding.Value,
        Message = finding.Message,
    };

    /// <summary>A fault in a file, at the field of the request that holds the file.</summary>
    public static Violation ToViolation(this Finding finding, V1.ImportInstanceRequest request)
    {
        string[] parts =
        [
            finding.File,
            finding.Line > 0 ? $"line {finding.Line}" : "",
            finding.Column is "" ? "" : $"column {finding.Column}",
            finding.Value is "" ? "" : $"value \"{finding.Value}\"",
        ];
        var place = string.Join(", ", parts.Where(part => part is not ""));
        var field = request.Ships is null || finding.File == request.Berths?.Name ? "berths" : "ships";
        return new Violation(field, place is "" ? finding.Message : $"{place}: {finding.Message}");
    }
}
