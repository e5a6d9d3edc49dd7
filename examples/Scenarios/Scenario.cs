using Bap.V1;

namespace Scenarios;

internal sealed record Scenario(Method Method, bool IsAdjusted, string Case)
{
    public const string RandomStart = "random start";
    public const string PlannersStart = "planner's start";
    public const string TenRejected = "ten rejected";
    public const string AllPinned = "all pinned";

    private static readonly Method[] Methods = [Method.Classic, Method.ClassicReheat];
    private static readonly string[] Cases = [RandomStart, PlannersStart, TenRejected, AllPinned];

    public static IEnumerable<Scenario> All =>
        Methods.SelectMany(method => Cases.Select(name => new Scenario(method, false, name))
        .Concat(Cases.SkipLast(1).Select(name => new Scenario(method, true, name))));
}
