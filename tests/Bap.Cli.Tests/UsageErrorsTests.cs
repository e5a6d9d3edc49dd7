using Bap.Cli.Flags;
using Bap.Cli.Output;

namespace Bap.Cli.Tests;

public sealed class UsageErrorsTests
{
    [Theory]
    [InlineData("solve", "FILE|INSTANCE is missing")]
    [InlineData("show a b", "unexpected argument \"b\"")]
    [InlineData("solve a --seeds 5..1", "--seeds \"5..1\"")]
    [InlineData("solve a --seeds 1..", "--seeds \"1..\"")]
    [InlineData("solve a --seeds 1..2..3", "--seeds \"1..2..3\"")]
    [InlineData("solve a --seeds 0..10000", "--seeds \"0..10000\"")]
    [InlineData("solve a --seeds -9223372036854775808..9223372036854775807", "--seeds \"-9")]
    [InlineData("worker --nats http://user:secret@host", "--nats: give an address")]
    [InlineData("worker --nats host --name a.b", "--name \"a.b\"")]
    [InlineData("serve --nats host --worker-timeout 1s", "--worker-timeout \"1s\"")]
    [InlineData("solve --detatch a", "unknown flag \"--detatch\". Did you mean --detach?")]
    [InlineData("import --dryrun", "unknown flag \"--dryrun\". Did you mean --dry-run?")]
    [InlineData("import gone.csv", "FILE \"gone.csv\": there is no such file")]
    [InlineData("runs remove", "unknown command \"remove\". See `bap runs --help`")]
    [InlineData("solve a --seed", "--seed needs a value")]
    [InlineData("solve a --seed 1 --seed 2", "--seed is given more than once")]
    [InlineData("solve a --time-limit 10", "--time-limit \"10\": give a time above zero with its unit")]
    [InlineData("solve a --time-limit 0s", "--time-limit \"0s\"")]
    [InlineData("solve a --threads 0", "--threads \"0\"")]
    [InlineData("solve a --moves -1", "--moves \"-1\"")]
    [InlineData("solve a --berths 0", "--berths \"0\"")]
    [InlineData("solve a --berths 2.5", "--berths \"2.5\"")]
    [InlineData("solve a --weights 1,10", "--weights \"1,10\"")]
    [InlineData("solve a --weights 1,-1,1", "--weights \"1,-1,1\"")]
    [InlineData("solve a --time-zone Mars", "--time-zone \"Mars\"")]
    [InlineData("solve a --method classic --cooling NaN", "--cooling \"NaN\"")]
    [InlineData("solve a --cooling 0.5", "--cooling does nothing for anneal")]
    [InlineData("runs --format xml", "--format \"xml\": use table, json or csv")]
    [InlineData("runs --server host:1", "--server \"host:1\"")]
    [InlineData("serve --listen 5080", "--listen \"5080\"")]
    [InlineData("import -t.tsv", "unknown flag \"-t.tsv\"")]
    [InlineData("import -- -t.tsv", "FILE \"-t.tsv\": there is no such file")]
    [InlineData("import -- --help", "FILE \"--help\": there is no such file")]
    [InlineData("show -- a --format", "unexpected argument \"--format\"")]
    [InlineData("show -x -- -x", "unknown flag \"-x\"")]
    [InlineData("solve --detatch -- -a", "unknown flag \"--detatch\"")]
    [InlineData("-- solve", "unexpected argument \"solve\"")]
    [InlineData("status port --now noon", "--now \"noon\": give a time such as now, 06:30")]
    [InlineData("record port ALFA left", "EVENT \"left\": use eta, arrived")]
    [InlineData("record port ALFA", "EVENT is missing")]
    [InlineData("record port ALFA eta -20x", "unknown flag \"-20x\"")]
    [InlineData("close port now 4h", "say what is closed")]
    [InlineData("close port now --movements", "DURATION is missing")]
    [InlineData("close port now 4 --movements", "DURATION \"4\": give a time above zero with its unit")]
    [InlineData("close port now 4h --movements --berth B1", "--movements and --berth do not go together")]
    [InlineData("close port now 4h --stretch 1-9 --crane 3", "--stretch and --crane do not go together")]
    [InlineData("close port now 4h --stretch 420-300", "--stretch \"420-300\"")]
    [InlineData("log port --all --limit 3", "--limit and --all do not go together")]
    [InlineData("log port --after 3", "--after says where --follow starts")]
    [InlineData("show port --for pilots", "--for \"pilots\": give line=NAME, agent=NAME or service=NAME")]
    [InlineData("show port --for line=", "--for \"line=\"")]
    [InlineData("solve port --change-threshold 0m", "--change-threshold \"0m\"")]
    [InlineData("solve port --start gone.csv", "--start \"gone.csv\": there is no such file")]
    public void A_fault_is_reported_once_with_its_value(string line, string fault) =>
        Assert.StartsWith(fault, Assert.Single(FaultsOf(line)));

    [Theory]
    [InlineData("")]
    [InlineData("--version")]
    [InlineData("solve --help")]
    [InlineData("solve a b --seeds 1..10000")]
    [InlineData("worker --nats a:4222,tls://b --threads 1")]
    [InlineData("--format json instances")]
    [InlineData("solve @ships.csv --seed -5 --moves 1e6 --gap=0m")]
    [InlineData("solve --seed -5 -- -a.csv --seed -5 --")]
    [InlineData("check -- -ships.csv")]
    [InlineData("backup -- -copy.db")]
    [InlineData("instances delete -- --force")]
    [InlineData("token create --role viewer -- -vera")]
    [InlineData("--now -2h record port ALFA berthed -20m --position 0")]
    [InlineData("record port ALFA ETA Thu 06:30")]
    [InlineData("close port -1h30m 4h --crane 3")]
    [InlineData("close port tomorrow 6:30 2d --berth Cais --stretch 300-420 --reopen")]
    [InlineData("replan port --freeze 24h --change-threshold default")]
    [InlineData("check port port.2026@2")]
    public void A_valid_line_has_none(string line) => Assert.Empty(FaultsOf(line));

    private static IReadOnlyList<string> FaultsOf(string line)
    {
        using var interrupt = new Interrupt();
        var terminal = new Terminal(_ => null, TextReader.Null, TextWriter.Null, TextWriter.Null);
        var parsed = EntryPoint.Parse(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), terminal, interrupt);
        return Record.Exception(() => UsageErrors.Check(parsed)) is { } error
            ? Assert.IsType<BadInputException>(error).Faults
            : [];
    }
}
