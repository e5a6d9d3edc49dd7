using System.CommandLine;

namespace Bap.Benchmarks;

/// <summary>How speed and memory change with the number of ships, and what calendars cost.</summary>
internal static class ScaleBenchmark
{
    public static Command Command()
    {
        var command = new Command("scale", "Measure moves a second and the server's memory on generated line-ups");
        command.SetAction(_ => Measure());
        return command;
    }

    private static void Measure()
    {
        var table = new Table("line-up", ("M moves/s", "0.0"), ("of the first row", "0.00"), ("server's peak", "0 MB"));
        double? first = null;
        foreach (var lineUp in new LineUp[] { new(250), new(2_500), new(20_000), new(250) { Calendars = true }, new(2_500) { Calendars = true } })
        {
            using var rig = new Rig();
            var speed = rig.Solve(lineUp.WriteTo(rig.Home), "--seed", "1", "--time-limit", "5s").MovesPerSecond();
            table.Add(lineUp.Name, speed / 1e6, speed / (first ??= speed), rig.PeakServerMegabytes);
        }
    }
}
