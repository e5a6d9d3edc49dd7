using Microsoft.Data.Sqlite;

namespace Bap.Server.Storage;

/// <summary>
/// The statements of one transaction. Every hole in an interpolated statement becomes a parameter, never text.
/// </summary>
internal sealed class Sql(SqliteConnection connection) : IDisposable
{
    // An import repeats one statement thousands of times, so each is prepared once.
    private readonly Dictionary<string, SqliteCommand> prepared = [];

    /// <summary>What to do once the transaction is on the disk.</summary>
    public List<Action> AfterCommit { get; } = [];

    /// <summary>Gives the number of rows that changed.</summary>
    public int Execute(FormattableString statement) => Bind(statement).ExecuteNonQuery();

    public long Number(FormattableString query) => (long)Bind(query).ExecuteScalar()!;

    public List<T> Query<T>(FormattableString query, Func<SqliteDataReader, T> read)
    {
        using var reader = Bind(query).ExecuteReader();
        List<T> rows = [];
        while (reader.Read())
            rows.Add(read(reader));
        return rows;
    }

    public List<string> Texts(FormattableString query) => Query(query, row => row.GetString(0));

    public void Dispose()
    {
        foreach (var command in prepared.Values)
            command.Dispose();
    }

    private SqliteCommand Bind(FormattableString statement)
    {
        if (!prepared.TryGetValue(statement.Format, out var command))
        {
            var names = Enumerable.Range(0, statement.ArgumentCount).Select(index => $"$p{index}").ToArray();
            command = connection.CreateCommand();
            prepared[statement.Format] = command;
            command.CommandText = string.Format(statement.Format, names);
            command.Parameters.AddRange(names.Select(name => new SqliteParameter(name, null)));
        }

        for (var index = 0; index < statement.ArgumentCount; index++)
            command.Parameters[index].Value = statement.GetArgument(index) ?? DBNull.Value;
        return command;
    }
}
