using Bap.Formats;
using Bap.Formats.Schedules;
using Bap.Server.Errors;

namespace Bap.Server.Mapping;

/// <summary>Whom a file is for, and whether its plan is in force.</summary>
internal static class ScheduleMapping
{
    public static Party PartyOf(V1.Audience? audience)
    {
        Party? party = audience switch
        {
            { HasLine: true } => new(PartyKind.Line, audience.Line.Trim()),
            { HasAgent: true } => new(PartyKind.Agent, audience.Agent.Trim()),
            { HasService: true } => new(PartyKind.Service, audience.Service.Trim()),
            { Pilots: true } => new(PartyKind.Pilots),
            { Shift: true } => new(PartyKind.Shift),
            _ => null,
        };
        if (party is null or { HasOwnCalls: true, Name: "" })
        {
            throw new InvalidRequestException(
                "audience", "audience must be the name of a line, an agent or a service, or the pilots or the shift");
        }

        return party;
    }

    /// <param name="publication">Null for a plan that has not been published.</param>
    public static PlanStanding StandingOf(V1.Publication? publication, V1.Instance instance)
    {
        var version = publication is null
            ? null
            : new PublishedVersion(
                publication.Version, publication.PublishTime.ToDomain(), publication.Author, publication.Note);
        return new(version, instance.InForce?.Version ?? 0, IsWhatIf: instance.WhatIf is not null);
    }
}
