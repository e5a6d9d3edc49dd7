namespace Bap.Planning.Operations;

/// <summary>How far a call has got.</summary>
public enum CallState
{
    Expected,

    /// <summary>It is known to have arrived, and has no berth yet.</summary>
    Arrived,
    PresumedAlongside,
    Alongside,
    PresumedSailed,
    Sailed,
    Omitted,
}
