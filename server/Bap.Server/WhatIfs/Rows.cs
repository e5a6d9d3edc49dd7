using Google.Protobuf;

namespace Bap.Server.WhatIfs;

/// <summary>The ships or the berths of the three instances of a merge, by id.</summary>
internal sealed class Rows<T>(
    RowVersions<V1.Instance> instances, Func<V1.Instance, IEnumerable<T>> rowsOf, Func<T, string> idOf)
    where T : IDeepCloneable<T>
{
    public OrderedDictionary<string, T> Base { get; } = ById(rowsOf(instances.Base), idOf);

    public OrderedDictionary<string, T> WhatIf { get; } = ById(rowsOf(instances.WhatIf), idOf);

    public OrderedDictionary<string, T> Original { get; } = ById(rowsOf(instances.Original), idOf);

    public List<string> DeletedInWhatIf() => [.. Base.Keys.Where(id => !WhatIf.ContainsKey(id))];

    /// <summary>Puts a whole row of the what-if into the original and the base.</summary>
    public void Take(T row)
    {
        Base[idOf(row)] = row.Clone();
        Original[idOf(row)] = row.Clone();
    }

    public void Delete(string id)
    {
        Base.Remove(id);
        Original.Remove(id);
    }

    private static OrderedDictionary<string, T> ById(IEnumerable<T> rows, Func<T, string> idOf) =>
        new(rows.Select(row => KeyValuePair.Create(idOf(row), row)));
}
