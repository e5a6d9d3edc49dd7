using Bap.Timeline;

namespace Bap.Client.Plans;

/// <summary>
/// A rectangle that the chart shades as "may go here" while a ship is being moved. They may overlap each other.
/// Ships and closures are drawn over them.
/// </summary>
/// <param name="BerthIndex">The berth's place in the instance.</param>
/// <param name="Metres">Null for the whole berth.</param>
public readonly record struct AllowedPlace(int BerthIndex, TimeRange Time, MetreRange? Metres = null);
