using Bap.Client.Text;
using Bap.Tui.Widgets;
using Bap.TypedTimes;
using Bap.V1;
using Duration = Google.Protobuf.WellKnownTypes.Duration;

namespace Bap.Tui.Screens.Solve;

/// <summary>The fields for a run's method and options. Each option shows only with the methods that have it.</summary>
internal sealed class SearchFields(Instance instance)
{
    private const string WholeNumber = "a whole number";
    private const string AnyNumber = "a number";

    private static readonly Dictionary<string, Method> MethodsByName =
        Enum.GetValues<Method>().Where(method => method != Method.Unspecified).ToDictionary(Labels.Of);

    private readonly FormField methodField = new("method", "Method", Labels.Of(Method.Anneal))
    {
        Choices = [.. MethodsByName.Where(method => MayPlan(method.Value, instance)).Select(method => method.Key)],
        Hint = "anneal finds the cheapest plans, and proves how near to optimal they are. "
            + "The others are there to compare it with.",
    };

    private Method ChosenMethod => MethodsByName[methodField.Text];

    /// <summary>Whether the chosen method searches. First come, first served does not.</summary>
    public bool IsSearch() => ChosenMethod != Method.Fcfs;

    public List<FormField> Create() =>
    [
        methodField,
        new("time_limit", "Time limit")
        {
            IfEmpty = "automatic",
            Hint = "Such as 30s or 5m. With no limit at all, anneal takes up to 10s, "
                + "and the classic methods follow their schedule.",
            IsShown = IsSearch,
        },
        new("move_limit", "Moves")
        {
            IfEmpty = "no limit",
            Hint = "Stop after so many moves. The same seed, threads and moves give the same plan.",
            IsShown = IsSearch,
        },
        new("stall_limit", "Stall limit")
        {
            IfEmpty = "no limit",
            Hint = "Stop when the best plan has not improved for so long, such as 5s.",
            IsShown = IsSearch,
        },
        new("within", "Within")
        {
            IfEmpty = "only optimal",
            Hint = "Stop once the plan is proven this near to optimal, such as 0.5%. "
                + "With no other limit, the run still ends after 10s.",
            IsShown = () => ChosenMethod == Method.Anneal,
        },
        new("seed", "Seed")
        {
            IfEmpty = "random",
            Hint = "A whole number that fixes the random choices.",
            IsShown = IsSearch,
        },
        new("threads", "Threads")
        {
            IfEmpty = "all cores",
            Hint = "How many threads search.",
            IsShown = () => ChosenMethod is Method.Anneal or Method.Genetic,
        },
        ClassicField("start_temperature", "Start temperature", "40000", "Where the first pass starts."),
        ClassicField("end_temperature", "End temperature", "0.01", "A pass ends at or below this."),
        ClassicField("cooling", "Cooling", "0.975", "What each step multiplies the temperature by."),
        ClassicField("moves_per_step", "Moves a step", "1000", "The moves at each temperature of the first pass."),
        ReheatField("reheat_temperature", "Reheat temperature", "40000", "Where the second pass starts."),
        ReheatField(
            "reheat_moves_per_step",
            "Reheat moves a step",
            "2000",
            "The moves at each temperature of the second pass."),
    ];

    /// <summary>Leaves unset what is empty or hidden, so that the server's defaults hold.</summary>
    public RunOptions Read(Form form)
    {
        var options = new RunOptions
        {
            Method = ChosenMethod,
            TimeLimit = ReadDuration(form, "time_limit"),
            StallLimit = ReadDuration(form, "stall_limit"),
            Classic = ReadClassic(form),
        };
        if (form.Read("move_limit", Parsers.Long, WholeNumber) is { } moveLimit)
            options.MoveLimit = moveLimit;
        if (form.Read("within", Numbers.ParsePercent, "a percentage with its sign, such as 0.5%") is { } within)
            options.Within = within;
        if (form.Read("seed", Parsers.Long, WholeNumber) is { } seed)
            options.Seed = seed;
        if (form.Read("threads", Parsers.Int, WholeNumber) is { } threads)
            options.Threads = threads;
        return options;
    }

    /// <summary>Only two methods know quays and cranes. The server refuses any other pair that cannot work.</summary>
    private static bool MayPlan(Method method, Instance instance) => method is Method.Anneal or Method.Fcfs
        || instance.Berths.All(berth => berth.Layout != Layout.Continuous && berth.Cranes == 0);

    private static Duration? ReadDuration(Form form, string key)
    {
        var time = form.Read(key, TypedDuration.Parse, "a time with a unit, such as 30s or 5m");
        return time is null ? null : Duration.FromTimeSpan(time.Value);
    }

    /// <summary>Null if none of its options is given.</summary>
    private static ClassicOptions? ReadClassic(Form form)
    {
        var classic = new ClassicOptions();
        if (form.Read("start_temperature", Parsers.Number, AnyNumber) is { } startTemperature)
            classic.StartTemperature = startTemperature;
        if (form.Read("end_temperature", Parsers.Number, AnyNumber) is { } endTemperature)
            classic.EndTemperature = endTemperature;
        if (form.Read("cooling", Parsers.Number, AnyNumber) is { } cooling)
            classic.Cooling = cooling;
        if (form.Read("moves_per_step", Parsers.Int, WholeNumber) is { } movesPerStep)
            classic.MovesPerStep = movesPerStep;
        if (form.Read("reheat_temperature", Parsers.Number, AnyNumber) is { } reheatTemperature)
            classic.ReheatTemperature = reheatTemperature;
        if (form.Read("reheat_moves_per_step", Parsers.Int, WholeNumber) is { } reheatMovesPerStep)
            classic.ReheatMovesPerStep = reheatMovesPerStep;
        return classic.CalculateSize() > 0 ? classic : null;
    }

    private FormField ClassicField(string key, string label, string ifEmpty, string hint) => new(key, label)
    {
        IfEmpty = ifEmpty,
        Hint = hint,
        IsShown = () => ChosenMethod is Method.Classic or Method.ClassicReheat,
    };

    private FormField ReheatField(string key, string label, string ifEmpty, string hint) => new(key, label)
    {
        IfEmpty = ifEmpty,
        Hint = hint,
        IsShown = () => ChosenMethod == Method.ClassicReheat,
    };
}
