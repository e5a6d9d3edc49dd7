using System.Text.Json;
using System.Text.Json.Nodes;
using Bap.Client.Connections;
using Bap.Client.Local;

namespace Bap.Tui.Hosting;

/// <summary>What the console remembers from one start to the next, in a small file of the user's own.</summary>
internal sealed class Preferences(BapHome home)
{
    public string? Theme => Read()["theme"]?.ToString();

    private string FilePath => Path.Combine(home.Folder, "console.json");

    /// <summary>The id of the instance that was open last on a server.</summary>
    public string? LastInstanceOn(string serverName) => Read()[InstanceKey(serverName)]?.ToString();

    /// <summary>Gives what went wrong, or null.</summary>
    public string? SaveTheme(string name) => Save("theme", name);

    /// <summary>Nobody asked for this, so a failure is passed over.</summary>
    public void SaveLastInstance(string serverName, string instanceId) => Save(InstanceKey(serverName), instanceId);

    private static string InstanceKey(string serverName) => $"instance on {serverName}";

    // It is read each time, since another console may have written it.
    private JsonObject Read()
    {
        try
        {
            return JsonNode.Parse(File.ReadAllText(FilePath)) as JsonObject ?? [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
        {
            // A missing or damaged file means the defaults. The next change writes it again.
            return [];
        }
    }

    private string? Save(string key, string value)
    {
        var values = Read();
        if (values[key]?.ToString() == value)
            return null;

        values[key] = value;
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
