using NodaTime;

namespace Bap.Formats.Rows;

/// <summary>A time of a call, with the column that gave it.</summary>
internal sealed record CallTime(Instant Moment, string Column)
{
    /// <summary>As a message names it.</summary>
    public string Words => Column.Replace('_', ' ');
}

/// <summary>When a row says that its ship arrives, berths and sails: as estimated, and as it happened.</summary>
internal sealed record CallTimes(
    CallTime? Eta, CallTime? Ata, CallTime? Etb, CallTime? Atb, CallTime? Etd, CallTime? Atd)
{
    /// <summary>The berthing stands in for a missing one.</summary>
    public CallTime? Arrival => Ata ?? Eta ?? Atb ?? Etb;

    public CallTime? Departure => Atd ?? Etd;

    /// <summary>
    /// Where the time alongside counts from: the last step before the departure. An estimate that the facts have
    /// overtaken is passed over, and so is a fact that has overtaken the estimated departure.
    /// </summary>
    public CallTime? StartOfStay
    {
        get
        {
            var isEtbOvertaken = Atd is not null && Etb?.Moment < Ata?.Moment;
            CallTime?[] steps = [Atb, isEtbOvertaken ? null : Etb, Ata, Eta];
            var given = steps.OfType<CallTime>().ToList();
            return given.Find(step => step.Moment < Departure?.Moment || IsFact(step) == (Atd is not null))
                ?? given.FirstOrDefault();
        }
    }

    public static CallTimes Read(InputRow row, DateTimeZone zone)
    {
        return new CallTimes(
            In("arrival"), In("actual_arrival"), In("berthing"), In("actual_berthing"), In("departure"),
            In("actual_departure"));

        CallTime? In(string column) => row.Moment(column, zone) is { } moment ? new CallTime(moment, column) : null;
    }

    private bool IsFact(CallTime time) => time == Ata || time == Atb;
}
