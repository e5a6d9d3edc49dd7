namespace Bap.Planning.Arranging;

/// <summary>
/// Variables of which some must lie a distance above others, with the exact bounds that follow. The constraints form no
/// cycle, so any value of a variable's domain within its bounds is part of a solution.
/// </summary>
internal sealed class OrderConstraints
{
    private readonly List<Variable> variables = [];
    private readonly Stack<(Variable Variable, long Lower, long Upper)> trail = [];
    private readonly Queue<Variable> changed = [];

    public long Lower(int variable) => variables[variable].Lower;

    public long Upper(int variable) => variables[variable].Upper;

    /// <summary>Adds a variable between earlier ones. Their bounds must leave it a value.</summary>
    public void Add(Domain domain, List<(int Other, long Distance)> below, List<(int Other, long Distance)> above)
    {
        var added = new Variable(domain, trail.Count);
        variables.Add(added);
        foreach (var (other, distance) in below)
        {
            added.Below.Add((variables[other], distance));
            variables[other].Above.Add((added, distance));
            changed.Enqueue(variables[other]);
        }

        foreach (var (other, distance) in above)
        {
            added.Above.Add((variables[other], distance));
            variables[other].Below.Add((added, distance));
            changed.Enqueue(variables[other]);
        }

        changed.Enqueue(added);
        Propagate();
    }

    /// <summary>Undoes the last <see cref="Add"/>.</summary>
    public void RemoveLast()
    {
        var removed = variables[^1];
        variables.RemoveAt(variables.Count - 1);
        foreach (var (other, _) in removed.Below)
            other.Above.RemoveAt(other.Above.Count - 1);
        foreach (var (other, _) in removed.Above)
            other.Below.RemoveAt(other.Below.Count - 1);
        while (trail.Count > removed.TrailBefore)
        {
            var (variable, lower, upper) = trail.Pop();
            variable.Lower = lower;
            variable.Upper = upper;
        }
    }

    /// <summary>Gives a variable the nearest value to the target that leaves a solution, and returns it.</summary>
    public long Fix(int index, long target)
    {
        var variable = variables[index];
        var value = variable.Domain.Nearest(target, variable.Lower, variable.Upper)!.Value;
        Narrow(variable, value, value);
        Propagate();
        return value;
    }

    private void Propagate()
    {
        while (changed.TryDequeue(out var variable))
        {
            foreach (var (other, distance) in variable.Above)
            {
                if (other.Lower < variable.Lower + distance)
                    Narrow(other, other.Domain.AtLeast(variable.Lower + distance)!.Value, other.Upper);
            }

            foreach (var (other, distance) in variable.Below)
            {
                if (other.Upper > variable.Upper - distance)
                    Narrow(other, other.Lower, other.Domain.AtMost(variable.Upper - distance)!.Value);
            }
        }
    }

    private void Narrow(Variable variable, long lower, long upper)
    {
        trail.Push((variable, variable.Lower, variable.Upper));
        variable.Lower = lower;
        variable.Upper = upper;
        changed.Enqueue(variable);
    }

    private sealed class Variable(Domain domain, int trailBefore)
    {
        public Domain Domain => domain;

        public int TrailBefore => trailBefore;

        public long Lower { get; set; } = domain.Lowest;

        public long Upper { get; set; } = domain.Highest;

        public List<(Variable Other, long Distance)> Below { get; } = [];

        public List<(Variable Other, long Distance)> Above { get; } = [];
    }
}
