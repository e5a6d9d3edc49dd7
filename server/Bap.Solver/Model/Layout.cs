namespace Bap.Solver.Model;

/// <summary>A whole plan that no longer changes: a queue of jobs for each berth. Threads hand these to each other.</summary>
internal sealed class Layout
{
    private readonly Problem problem;

    public Layout(Problem problem, Job[][] queues)
    {
        (this.problem, Queues) = (problem, queues);
        foreach (var (berth, quay) in problem.Berths.Index())
        {
            var free = quay.From;
            foreach (var (ship, stay) in StaysAt(berth))
            {
                Terms += quay.Charge(ship, stay);
                free = stay.End + quay.Gap;
            }

            Terms += new Terms(0, 0, quay.Overrun(free));
        }
    }

    public Job[][] Queues { get; }

    public Terms Terms { get; }

    public long Cost => Terms.Total;

    /// <summary>Takes the ships by arrival, and puts each at the end of the queue that <paramref name="chooseBerth"/> names.</summary>
    public static Layout ByArrival(Problem problem, Func<int, int> chooseBerth)
    {
        var queues = problem.Berths.Select(_ => new List<Job>()).ToArray();
        for (var ship = 0; ship < problem.Ships.Length; ship++)
            queues[chooseBerth(ship)].Add(new Job(ship));
        return new Layout(problem, [.. queues.Select(queue => queue.ToArray())]);
    }

    public IEnumerable<(int Ship, Stay Stay)> StaysAt(int berth)
    {
        var quay = problem.Berths[berth];
        var free = quay.From;
        foreach (var job in Queues[berth])
        {
            var stay = quay.Place(job, free);
            yield return (job.Ship, stay);
            free = stay.End + quay.Gap;
        }
    }
}
