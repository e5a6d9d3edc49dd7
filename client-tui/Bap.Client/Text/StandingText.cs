using Bap.V1;

namespace Bap.Client.Text;

/// <summary>Says whether people act on a plan.</summary>
public static class StandingText
{
    /// <summary><c>draft</c> or <c>version 3, in force</c>. Empty if nothing of its instance is published.</summary>
    public static string Brief(Plan plan) => plan.Standing switch
    {
        Standing.Draft => "draft",
        Standing.InForce => $"version {plan.Publication.Version}, in force",
        Standing.Superseded => $"version {plan.Publication.Version}, superseded",
        Standing.WhatIf => "what-if, not in force",
        _ => "",
    };

    /// <summary><c>published Mon 2 Mar 08:00 by ana: after the fog</c></summary>
    public static string Credit(Publication publication, PortClock clock)
    {
        var note = publication.Note is "" ? "" : $": {publication.Note}";
        return $"published {clock.Moment(publication.PublishTime)} by {publication.Author}{note}";
    }
}
