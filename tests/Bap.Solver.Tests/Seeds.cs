namespace Bap.Solver.Tests;

internal static class Seeds
{
    /// <summary>Checks a property for the seeds from 1 to <paramref name="count"/>, and names the seed that breaks it.</summary>
    public static void ForEach(int count, Action<int> property)
    {
        for (var seed = 1; seed <= count; seed++)
        {
            try
            {
                property(seed);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Seed {seed}: {failure.Message}", failure);
            }
        }
    }
}
