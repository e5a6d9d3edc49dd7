using Bap.Cli.Flags;
using Bap.Client;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Commands;

/// <summary>Imports for <c>solve</c> and <c>import</c>, and tells the user all that the server found.</summary>
internal static class Importer
{
    /// <exception cref="BadInputException">With every fault of the files.</exception>
    public static async Task<ImportInstanceResponse> ImportAsync(Session session, ImportInstanceRequest request)
    {
        var response = await session.Server.Instances.ImportWithAllFaultsAsync(request);
        foreach (var warning in response.Warnings)
            session.Terminal.Tell($"bap: warning: {Describe(warning, session)}");
        return response.Faults.Count == 0
            ? response
            : throw new BadInputException([.. response.Faults.Select(fault => Describe(fault, session))]);
    }

    private static string Describe(Finding finding, Session session) =>
        finding.File.Length == 0 && FieldFlags.FlagOf(finding.Column) is not null
            ? FieldFlags.Describe(finding.Column, finding.Message, session.Line)
            : Words.Of(finding);
}
