using System.CommandLine;
using System.CommandLine.Parsing;

namespace Bap.Cli.Flags;

/// <summary>For validators that check which flags are given together.</summary>
internal static class FlagCombinations
{
    public static bool Has(this CommandResult args, Option flag) => args.GetResult(flag) is { Implicit: false };

    /// <summary>Records an error if more than one of them is given.</summary>
    public static void RefuseTogether(this CommandResult args, params Option[] flags)
    {
        if (Array.FindAll(flags, args.Has) is [var first, var second, ..])
            args.AddError($"{first.Name} and {second.Name} do not go together: keep one");
    }
}
