using System.Runtime.CompilerServices;
using Bap.Solver.Model;

namespace Bap.Solver.Queues;

/// <summary>
/// One berth's jobs in order, each with its end and its cost. A change is priced by re-timing the jobs behind it,
/// and only until one of them ends when it did before.
/// </summary>
internal sealed class BerthQueue
{
    /// <summary>The price of a change that gives a ship to a berth that cannot serve it. Two can be added.</summary>
    public const long Impossible = long.MaxValue / 2;

    // The job at place p is in slot p + 1. Slot 0 holds the time from which the berth is free.
    private Slot[] slots;

    public BerthQueue(int berth, Quay quay, int capacity)
    {
        (Berth, Quay, slots) = (berth, quay, new Slot[capacity + 1]);
        slots[0] = new Slot(default, quay.From, 0);
    }

    public int Berth { get; }

    public Quay Quay { get; }

    public int Count { get; private set; }

    /// <summary>Goes up with every change.</summary>
    public long Edition { get; private set; }

    public Job this[int place] => slots[place + 1].Job;

    /// <summary>When the berth is free for the job at this place.</summary>
    public long FreeBefore(int place) => slots[place].Free;

    /// <summary>How many jobs are done with by that time: the place for a ship that should start about then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PlaceAt(long time)
    {
        var (all, done) = (slots, 0);
        for (var length = Count + 1; length > 1; length -= length / 2)
            done += (length / 2) & (int)~((time - all[done + (length / 2)].Free) >> 63);
        return done;
    }

    /// <summary>What the splice would add to the cost, or <see cref="Impossible"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Price(Splice splice) => Quay.Calendar is null ? Price<PlainTiming>(splice) : Price<CalendarTiming>(splice);

    public void Apply(Splice splice)
    {
        var jobs = splice.Jobs;
        var count = Count + jobs.Length - (splice.To - splice.From);
        if (count >= slots.Length)
            Array.Resize(ref slots, 2 * count);

        slots.AsSpan(splice.To + 1, Count - splice.To).CopyTo(slots.AsSpan(splice.From + jobs.Length + 1));
        for (var i = 0; i < jobs.Length; i++)
            slots[splice.From + i + 1] = new Slot(jobs[i], Free: long.MinValue, Cost: 0);

        Count = count;
        Edition++;
        if (Quay.Calendar is null)
            Retime<PlainTiming>(splice.From);
        else
            Retime<CalendarTiming>(splice.From);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Price<TTiming>(Splice splice)
        where TTiming : ITiming
    {
        var quay = Quay;
        var all = slots.AsSpan(0, Count + 1);
        var (free, change) = (all[splice.From].Free, 0L);
        foreach (var job in splice.Jobs)
        {
            if (!quay.CanServe(job.Ship))
                return Impossible;
            var slot = TTiming.Serve(quay, job, free);
            (free, change) = (slot.Free, change + slot.Cost);
        }

        for (var old = splice.From + 1; old <= splice.To; old++)
            change -= all[old].Cost;

        for (var last = splice.To; free != all[last].Free; last++)
        {
            if (last + 1 == all.Length)
                return change + quay.Overrun(free) - quay.Overrun(all[last].Free);
            var slot = TTiming.Serve(quay, all[last + 1].Job, free);
            (free, change) = (slot.Free, change + slot.Cost - all[last + 1].Cost);
        }

        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Retime<TTiming>(int from)
        where TTiming : ITiming
    {
        for (var next = from + 1; next <= Count; next++)
        {
            var before = slots[next].Free;
            slots[next] = TTiming.Serve(Quay, slots[next].Job, slots[next - 1].Free);
            if (slots[next].Free == before)
                break;
        }
    }
}
