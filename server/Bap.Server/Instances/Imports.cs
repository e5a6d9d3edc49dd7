using Bap.Formats;
using Bap.Planning;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Storage;

namespace Bap.Server.Instances;

/// <summary>Reads files into a new instance, or into a new revision of a stored one.</summary>
internal sealed class Imports(InstanceStore store)
{
    private const string KeyField = "instance_id";

    public V1.ImportInstanceResponse Import(V1.ImportInstanceRequest request)
    {
        InvalidRequestException.ThrowIfAny([.. Check(request)]);
        var response = new V1.ImportInstanceResponse();
        response.Instance = request.InstanceId is "" ? Create(request, response) : Revise(request, response);
        return response;
    }

    private V1.Instance? Create(V1.ImportInstanceRequest request, V1.ImportInstanceResponse response)
    {
        var content = Read(request, stored: null, berthIds: [], response);
        if (request.ValidateOnly)
            return content;

        // Only a benchmark file brings its own berths. Those that a table's ships name may be just a few of the terminal's.
        if (request is { Berths: null, HasBerthCount: false } && content is not { Settings.PlainUnits: true, BerthCount: > 0 })
            throw new InvalidRequestException("berths", $"{request.Ships.Name} needs berths; give a table of them, or a count");

        return store.Create(content!, request.RequestId, request.ReuseIdentical);
    }

    private V1.Instance? Revise(V1.ImportInstanceRequest request, V1.ImportInstanceResponse response)
    {
        if (!request.ValidateOnly)
            return store.Revise(request.InstanceId, KeyField, etag: "", request.RequestId, (newest, used) => Over(newest, used)!);

        var stored = store.Peek(request.InstanceId, KeyField);
        return Over(stored.Newest, stored.Used);

        V1.Instance? Over(V1.Instance newest, UsedIds used) => Read(request, newest, used.Berths, response);
    }

    private static IEnumerable<Violation> Check(V1.ImportInstanceRequest request)
    {
        if (request is { Ships: null, InstanceId: "" })
            yield return new("ships", "a file of ships is required");
        if (request is { Ships: not null, InstanceId: not "" })
            yield return new("ships", "a stored instance keeps its ships; import the file as a new instance");
        if (request is { HasBerthCount: true, BerthCount: < 1 or > Limits.Berths })
            yield return new("berth_count", $"the number of berths must be from 1 to {Limits.Berths}, not {request.BerthCount}");
    }

    /// <summary>What the files hold; the findings go into the response. Null only with <c>validate_only</c>.</summary>
    private static V1.Instance? Read(
        V1.ImportInstanceRequest request, V1.Instance? stored, IEnumerable<string> berthIds, V1.ImportInstanceResponse response)
    {
        var heading = new V1.Instance
        {
            Name = request.Name is "" ? stored?.Name ?? NameOf(request.Ships) : request.Name,
            Settings = stored?.Settings.With(request.Settings) ?? request.Settings,
        };
        var result = Importer.Import(new ImportRequest
        {
            Ships = request.Ships?.ToDomain(),
            Berths = request.Berths?.ToDomain(),
            BerthCount = request.HasBerthCount ? request.BerthCount : null,
            Settings = heading.ToDomain().Settings,
            Existing = stored?.ToDomain(),
            NewBerthId = new Numbering(berthIds).Nth,
        });

        if (!request.ValidateOnly)
            InvalidRequestException.ThrowIfAny([.. result.Faults.Select(fault => fault.ToViolation(request))]);
        response.Faults.AddRange(result.Faults.Select(ImportMapping.ToMessage));
        response.Warnings.AddRange(result.Warnings.Select(ImportMapping.ToMessage));
        return result.Instance?.ToMessage(heading.Name);
    }

    private static string NameOf(V1.InputFile file) =>
        string.Concat(Path.GetFileNameWithoutExtension(file.Name).Take(Limits.TextLength));
}
