using Microsoft.Data.Sqlite;

namespace Bap.Server.Storage;

/// <summary>The SQLite file. Readers see a snapshot and never wait; writers take turns.</summary>
internal sealed class Database : IDisposable
{
    private readonly string connectionString;
    private readonly Lock writing = new();

    private Database(string path) =>
        connectionString = new SqliteConnectionStringBuilder { DataSource = path, ForeignKeys = true }.ToString();

    /// <summary>Opens the file, and brings its schema up to date.</summary>
    public static Database Open(string path)
    {
        var database = new Database(path);
        try
        {
            using var connection = database.Connect();
            Schema.Migrate(connection);
            return database;
        }
        catch (Exception exception) when (exception is SqliteException or InvalidDataException)
        {
            database.Dispose();
            throw new ServerStartException($"cannot use the database {path}: {exception.Message}", exception);
        }
    }

    public T Read<T>(Func<Sql, T> work) => InTransaction(work, deferred: true);

    /// <summary>If <paramref name="work"/> throws, nothing is stored.</summary>
    public T Write<T>(Func<Sql, T> work)
    {
        // SQLite would make a second writer poll; here it is woken.
        lock (writing)
            return InTransaction(work, deferred: false);
    }

    public void Write(Action<Sql> work) => Write(sql =>
    {
        work(sql);
        return true;
    });

    /// <summary>Closes the pooled connections, which hold the file open.</summary>
    public void Dispose()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
    }

    private T InTransaction<T>(Func<Sql, T> work, bool deferred)
    {
        using var connection = Connect();
        using var transaction = connection.BeginTransaction(deferred);
        using var sql = new Sql(connection);
        var result = work(sql);
        transaction.Commit();
        return result;
    }

    private SqliteConnection Connect()
    {
        var connection = new SqliteConnection(connectionString);
        connection.Open();
        return connection;
    }
}
