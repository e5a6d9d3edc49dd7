using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Commands;

/// <summary>Says on stderr whether a plan is in force. It is silent until the instance is published.</summary>
internal static class StandingNotes
{
    public static void Tell(CommandContext context, Plan? plan)
    {
        if (plan is { Standing: Standing.Draft })
            context.Terminal.Tell($"Plan {plan.Id} is a draft.");
        else if (plan is { Standing: not Standing.Unspecified })
            context.Terminal.Tell($"Plan {plan.Id} is {StandingText.Brief(plan)}.");
    }

    /// <summary>The same with the next steps, for a plan that has just been made.</summary>
    /// <param name="id">What to type for it.</param>
    public static async Task TellOfNewAsync(CommandContext context, Plan? plan, string id)
    {
        if (plan is not { Standing: Standing.Draft })
        {
            Tell(context, plan);
            return;
        }

        var instance = (await context.GetClockAsync(plan.InstanceId)).Instance;
        context.Terminal.Tell($"This is a draft. `bap changes {id}` lists what it changes,");
        context.Terminal.Tell(instance.WhatIf is null
            ? $"and `bap publish {id}` puts it in force."
            : $"and `bap adopt {InstanceArgument.KeyOf(instance)}` takes it to the original.");
    }

    /// <summary>For a search that takes no account of what time it is.</summary>
    public static void SuggestReplan(CommandContext context, Instance instance)
    {
        if (instance.InForce is not null)
        {
            context.Terminal.Tell($"bap: note: {instance.Name} has a plan in force. "
                + $"`bap replan {InstanceArgument.KeyOf(instance)}` starts from it, and keeps the past.");
        }
    }
}
