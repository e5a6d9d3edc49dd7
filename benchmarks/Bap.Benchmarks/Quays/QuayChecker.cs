using System.Diagnostics;
using Bap.Testing;
using Bap.V1;
using Google.Protobuf;

namespace Bap.Benchmarks.Quays;

/// <summary>Runs <c>check_quay.py</c>, which shares no code with bap.</summary>
internal static class QuayChecker
{
    /// <summary>Throws if the plan breaks a rule, its cost is not as stated, or its bound is above it.</summary>
    public static void Check(BenchmarkInstance instance, Run run)
    {
        var script = Repository.PathOf("tests/checkers/check_quay.py");
        var start = new ProcessStartInfo("python3", [script, .. instance.Arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var checker = Process.Start(start)!;
        var errors = checker.StandardError.ReadToEndAsync();
        checker.StandardInput.Write(JsonFormatter.Default.Format(run));
        checker.StandardInput.Close();
        checker.WaitForExit();
        if (checker.ExitCode != 0)
            throw new InvalidOperationException($"{instance.Name}: {errors.Result}");
    }
}
