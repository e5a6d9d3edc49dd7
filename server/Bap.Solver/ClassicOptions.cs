namespace Bap.Solver;

/// <summary>The schedule of the classic methods. The defaults are those of Rodrigues (2012).</summary>
public sealed record ClassicOptions
{
    public double StartTemperature { get; init; } = 40_000;

    public double EndTemperature { get; init; } = 0.01;

    public double Cooling { get; init; } = 0.975;

    public int MovesPerStep { get; init; } = 1_000;

    public double ReheatTemperature { get; init; } = 40_000;

    public int ReheatMovesPerStep { get; init; } = 2_000;

    internal IEnumerable<(string Field, string Message)> Faults()
    {
        if (!double.IsFinite(EndTemperature) || EndTemperature < 1e-9)
            yield return ("end_temperature", "must be at least 0.000000001");
        if (!double.IsFinite(StartTemperature) || StartTemperature <= EndTemperature)
            yield return ("start_temperature", $"must be above the end temperature, {EndTemperature}");
        if (!double.IsFinite(ReheatTemperature) || ReheatTemperature <= EndTemperature)
            yield return ("reheat_temperature", $"must be above the end temperature, {EndTemperature}");
        if (Cooling is not (> 0 and < 1))
            yield return ("cooling", "must be between 0 and 1, such as 0.975");
        if (MovesPerStep < 1)
            yield return ("moves_per_step", "must be at least 1");
        if (ReheatMovesPerStep < 1)
            yield return ("reheat_moves_per_step", "must be at least 1");
    }
}
