using Bap.Server.Mapping;

namespace Bap.Server.Workers;

/// <summary>
/// Counts the changes to the planning model. A worker drops the fields that it does not know, and would then prove
/// bounds that do not hold, so it gets only the runs whose instances its version covers.
/// </summary>
internal static class ModelVersion
{
    /// <summary>The model of release 0.1.0, whose workers name no version.</summary>
    public const int DiscreteBerths = 0;

    /// <summary>With continuous quays, cranes, tides, forecasts, a freeze and published instances.</summary>
    public const int Current = 2;

    public static int NeededBy(V1.Instance stored, V1.Run run) =>
        LaterFields.AreUsedBy(stored) || run.Replan?.Freeze is not null ? Current : DiscreteBerths;
}
