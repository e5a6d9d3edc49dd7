using System.Runtime.CompilerServices;

namespace Bap.Solver.Model;

/// <summary>A whole plan that no longer changes: a queue of jobs for each berth. Threads hand these to each other.</summary>
internal sealed class Layout
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Layout(Problem problem, Job[][] queues)
    {
        (Problem, Queues, Stays) = (problem, queues, new Stay[queues.Length][]);
        for (var berth = 0; berth < queues.Length; berth++)
        {
            var (quay, queue) = (problem.Berths[berth], queues[berth]);
            var (free, stays) = (quay.From, Stays[berth] = new Stay[queue.Length]);
            for (var place = 0; place < queue.Length; place++)
            {
                stays[place] = quay.Place(queue[place], free);
                Terms += quay.Charge(queue[place].Ship, stays[place]);
                free = stays[place].End + quay.Gap;
            }

            Terms += new Terms(0, 0, quay.Overrun(free));
        }
    }

    public Problem Problem { get; }

    public Job[][] Queues { get; }

    /// <summary>By berth and place, as <see cref="Queues"/>.</summary>
    public Stay[][] Stays { get; }

    public Terms Terms { get; }

    public long Cost => Terms.Total;

    /// <summary>
    /// Takes the ships by arrival, and puts each at the end of the queue that <paramref name="chooseBerth"/> names.
    /// </summary>
    public static Layout ByArrival(Problem problem, Func<int, int> chooseBerth)
    {
        var queues = problem.Berths.Select(_ => new List<Job>()).ToArray();
        for (var ship = 0; ship < problem.Ships.Length; ship++)
            queues[chooseBerth(ship)].Add(new Job(ship));
        return new Layout(problem, [.. queues.Select(queue => queue.ToArray())]);
    }

    /// <summary>Serves each berth's ships in the order of these times, each at its cheapest opening up to its own.</summary>
    public static Layout Following(Problem problem, IEnumerable<Booking> bookings)
    {
        var (queues, free) =
            (problem.Berths.Select(_ => new List<Job>()).ToArray(), Array.ConvertAll(problem.Berths, quay => quay.From));
        foreach (var (ship, berth, start) in bookings.OrderBy(booking => booking.Start))
        {
            var quay = problem.Berths[berth];
            queues[berth].Add(quay.JobBy(ship, free[berth], start));
            free[berth] = quay.Place(queues[berth][^1], free[berth]).End + quay.Gap;
        }

        return new Layout(problem, [.. queues.Select(queue => queue.ToArray())]);
    }

    /// <summary>By ship.</summary>
    public Booking[] Bookings()
    {
        var bookings = new Booking[Problem.Ships.Length];
        for (var berth = 0; berth < Queues.Length; berth++)
        {
            for (var place = 0; place < Queues[berth].Length; place++)
                bookings[Queues[berth][place].Ship] = new Booking(Queues[berth][place].Ship, berth, Stays[berth][place].Start);
        }

        return bookings;
    }

    /// <summary>When the berth is free for the job at this place.</summary>
    public long FreeBefore(int berth, int place) =>
        place == 0 ? Problem.Berths[berth].From : Stays[berth][place - 1].End + Problem.Berths[berth].Gap;

    /// <summary>What it would add to the cost if the berth were free at another time for the jobs from this place on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long CostOfShift(int berth, int place, long free)
    {
        var (quay, queue, change) = (Problem.Berths[berth], Queues[berth], 0L);
        for (; place < queue.Length && free != FreeBefore(berth, place); place++)
        {
            var (ship, stay) = (queue[place].Ship, quay.Place(queue[place], free));
            change += quay.Charge(ship, stay).Total - quay.Charge(ship, Stays[berth][place]).Total;
            free = stay.End + quay.Gap;
        }

        return change + quay.Overrun(free) - quay.Overrun(FreeBefore(berth, place));
    }
}

/// <summary>Where and when a ship is to berth.</summary>
internal readonly record struct Booking(int Ship, int Berth, long Start);
