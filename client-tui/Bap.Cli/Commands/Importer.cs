using Bap.Cli.Flags;
using Bap.V1;
using Grpc.Core;

namespace Bap.Cli.Commands;

/// <summary>Imports for <c>solve</c> and <c>import</c>, and tells the user all that the server found.</summary>
internal static class Importer
{
    /// <exception cref="BadInputException">With every fault of the files.</exception>
    public static async Task<ImportInstanceResponse> ImportAsync(Session session, ImportInstanceRequest request)
    {
        var response = await AskAsync(session, request);
        foreach (var warning in response.Warnings)
            session.Terminal.Tell($"bap: warning: {Describe(warning, session)}");
        return response.Faults.Count == 0
            ? response
            : throw new BadInputException([.. response.Faults.Select(fault => Describe(fault, session))]);
    }

    private static async Task<ImportInstanceResponse> AskAsync(Session session, ImportInstanceRequest request)
    {
        try
        {
            return await session.Server.Instances.ImportInstanceAsync(request);
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.InvalidArgument && !request.ValidateOnly)
        {
            // An error has room for only a few faults. A dry run lists them all, except those that only bar storing.
            var dryRun = request.Clone();
            dryRun.ValidateOnly = true;
            if (await session.Server.Instances.ImportInstanceAsync(dryRun) is { Faults.Count: > 0 } response)
                return response;
            throw;
        }
    }

    private static string Describe(Finding finding, Session session)
    {
        if (finding.File.Length == 0 && FieldFlags.FlagOf(finding.Column) is not null)
            return FieldFlags.Describe(finding.Column, finding.Message, session.Line);

        string[] parts =
        [
            finding.File,
            finding.Line > 0 ? $"line {finding.Line}" : "",
            finding.Column.Length > 0 ? $"column {finding.Column}" : "",
            finding.Value.Length > 0 ? $"value \"{finding.Value}\"" : "",
        ];
        var place = string.Join(", ", parts.Where(part => part.Length > 0));
        return place.Length > 0 ? $"{place}: {finding.Message}" : finding.Message;
    }
}
