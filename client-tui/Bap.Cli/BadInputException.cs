namespace Bap.Cli;

/// <summary>Something that the user gave is wrong. Each fault says what, and how to mend it.</summary>
internal sealed class BadInputException(params IReadOnlyList<string> faults) : Exception(string.Join('\n', faults))
{
    public IReadOnlyList<string> Faults => faults;
}
