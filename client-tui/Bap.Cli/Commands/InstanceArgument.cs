using System.CommandLine;
using Bap.V1;

namespace Bap.Cli.Commands;

/// <summary>The argument that names a stored instance.</summary>
internal sealed class InstanceArgument : Argument<string>
{
    public InstanceArgument()
        : base("INSTANCE")
    {
        Description = "An instance's id or name";
    }

    /// <summary>What to type for an instance: its name, or its id if a shell would need the name quoted.</summary>
    public static string KeyOf(Instance instance) =>
        instance.Name is [not '-', ..] && instance.Name.All(IsPlain) ? instance.Name : instance.Id;

    private static bool IsPlain(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.';
}
