using Bap.V1;

namespace Bap.Client;

/// <summary>Saves what the server wrote, where a user says.</summary>
public static class OutputFiles
{
    /// <summary>Null unless the name ends in .pdf, .xlsx or .csv.</summary>
    public static FileFormat? FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".pdf" => FileFormat.Pdf,
        ".xlsx" => FileFormat.Xlsx,
        ".csv" => FileFormat.Csv,
        _ => null,
    };

    /// <summary>A file that is there already stays whole until the new one is, and passes its permissions on.</summary>
    /// <exception cref="UnusableFileException">With the reason and the fix.</exception>
    public static void Save(string path, ExportedFile file)
    {
        string? draft = null;
        try
        {
            var target = new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(true)!.FullName : path;
            var name = Path.Combine(Path.GetDirectoryName(target)!, $".bap-{Path.GetRandomFileName()}");
            using (var stream = new FileStream(name, FileMode.CreateNew))
            {
                draft = name;
                if (File.Exists(target) && !OperatingSystem.IsWindows())
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                stream.Write(file.Content.Span);
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (draft is not null)
                File.Delete(draft);
            throw new UnusableFileException(
                Directory.Exists(path) ? "this is a folder. Name a file in it"
                : error is DirectoryNotFoundException ? "there is no such folder. Check the path"
                : error is UnauthorizedAccessException ? "you may not write there. Choose another folder"
                : error.Message);
        }
    }
}
