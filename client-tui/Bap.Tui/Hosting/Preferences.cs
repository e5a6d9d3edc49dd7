using System.Text.Json;
using System.Text.Json.Nodes;
using Bap.Client;
using Bap.Client.Local;

namespace Bap.Tui.Hosting;

/// <summary>What the console remembers between visits, in a small file of the user's own.</summary>
internal sealed class Preferences
{
    private readonly BapHome home;
    private readonly JsonObject values = [];

    public Preferences(BapHome home)
    {
        this.home = home;
        try
        {
            values = JsonNode.Parse(File.ReadAllText(FilePath)) as JsonObject ?? [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
        {
            // The defaults do until the next change writes a sound file.
        }
    }

    public string? Theme => values["theme"]?.ToString();

    private string FilePath => Path.Combine(home.Folder, "console.json");

    /// <summary>Gives what went wrong, or null.</summary>
    public string? RememberTheme(string name)
    {
        values["theme"] = name;
        try
        {
            home.Create();
            File.WriteAllText(FilePath, values.ToJsonString());
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NoServerException)
        {
            return error.Message;
        }
    }
}
