namespace Bap.Cli.Tests;

public sealed class BoundaryTests
{
    [Fact]
    public void The_command_line_uses_nothing_behind_the_server() => Assert.Equal(
        ["Bap.Client", "Bap.Contracts", "Bap.Server", "Bap.Tui"],
        typeof(ExitCode).Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name!)
            .Where(name => name.StartsWith("Bap.", StringComparison.Ordinal)).Order());
}
