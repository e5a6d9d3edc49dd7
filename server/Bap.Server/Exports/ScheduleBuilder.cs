using Bap.Formats;
using Bap.Formats.Schedules;
using Bap.Planning.Model;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Operations;
using Bap.Server.Plans;
using Bap.Server.Storage;
using NodaTime;

namespace Bap.Server.Exports;

/// <summary>Gathers what one party needs of a published plan as things stand, and has it written.</summary>
internal sealed class ScheduleBuilder(PlanKeys keys, PublicationStore publications, Situations situations)
{
    private const int MostNamesListed = 30;

    public async Task<Export> WriteAsync(V1.ExportScheduleRequest request)
    {
        ExportBuilder.CheckFormat(request.Format);
        var document = DocumentOf(request.PlanId, ScheduleMapping.PartyOf(request.Audience), NextOf(request));
        return request.Format switch
        {
            V1.FileFormat.Pdf => ScheduleExporter.Pdf(document),
            V1.FileFormat.Xlsx => await ScheduleExporter.WorkbookAsync(document),
            _ => ScheduleExporter.Csv(document),
        };
    }

    private static Duration? NextOf(V1.ExportScheduleRequest request)
    {
        List<Violation> violations = [];
        var fields = new FieldReader(violations, path: "");
        var next = fields.Time("next", request.Next);
        if (next < Duration.FromMinutes(1))
            fields.Refuse("next", "must be at least a minute");
        InvalidRequestException.ThrowIfAny(violations);
        return next;
    }

    /// <summary>The same party, spelt as its ships have it.</summary>
    public static Party Find(Party party, List<Ship> ships)
    {
        if (ships.Find(party.Owns) is { } own)
            return party with { Name = party.NameOn(own)! };

        var names = ships.Select(party.NameOn)
            .OfType<string>()
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Order(StringComparer.OrdinalIgnoreCase)
            .ToList();
        var more = names.Count > MostNamesListed ? $" and {names.Count - MostNamesListed:N0} more" : "";
        var known = names.Count == 0
            ? $"none has any. Give the ships a column \"{party.KindWord}\""
            : $"they have {string.Join(", ", names.Take(MostNamesListed))}{more}";
        throw new InvalidRequestException(
            "audience", $"no current call has the {party.KindWord} \"{party.Name}\"; {known}");
    }

    private ScheduleDocument DocumentOf(string planId, Party party, Duration? next)
    {
        var plan = keys.Get(planId, "plan_id");
        var publication = plan.Publication ?? publications.LastOf(plan.Id) ?? throw new PreconditionException(
            "plan_id",
            $"plan {plan.Id} is a draft, and only a published plan goes out. Publish it first, "
            + "or name its instance for the plan in force");

        var loaded = situations.AsIfInForce(plan);
        var situation = loaded.Situation;
        var known = party.HasOwnCalls ? Find(party, [.. situation.Recorded.Ships, .. loaded.Deleted]) : party;
        var standing = ScheduleMapping.StandingOf(publication, loaded.Stored);
        return new(loaded.Stored.Name, known, situation, standing, situation.WithPast.Now!.Value)
        {
            Next = next,
            Attention = loaded.Attention(),
            Deleted = loaded.Deleted,
        };
    }
}
