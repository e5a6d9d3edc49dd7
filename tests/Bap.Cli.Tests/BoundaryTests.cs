namespace Bap.Cli.Tests;

public sealed class BoundaryTests
{
    [Fact]
    public void The_command_line_uses_nothing_behind_the_server()
    {
        var referenced = typeof(ExitCode).Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name!);
        var ours = referenced.Where(name => name.StartsWith("Bap.", StringComparison.Ordinal));

        Assert.Equal(
            ["Bap.Client", "Bap.Contracts", "Bap.Server", "Bap.Timeline", "Bap.Tui", "Bap.TypedTimes"], ours.Order());
    }
}
