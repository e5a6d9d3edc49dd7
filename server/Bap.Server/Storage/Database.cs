using Bap.Server.Errors;
using Grpc.Core;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Bap.Server.Storage;

/// <summary>The SQLite file. Readers see a snapshot and never wait; one writer goes at a time.</summary>
internal sealed class Database : IDisposable
{
    private const int SecondsToWaitForLock = 3;

    // Checking reads the whole file, and whoever starts a server on demand is waiting for it.
    private const long LargestQuickCheck = 64 << 20;

    private readonly string path;
    private readonly string connectionString;
    private readonly Lock writeLock = new();

    private Database(string path)
    {
        this.path = path;
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = path,
            ForeignKeys = true,
            DefaultTimeout = SecondsToWaitForLock,
        };
        connectionString = settings.ToString();
    }

    private string CopiesFolder => $"{path}-copies";

    /// <summary>
    /// Opens the file, and brings its schema up to date. One that is damaged or newer is left as it is.
    /// </summary>
    /// <param name="skipSlowCheck">Whether to check the integrity only of a small file.</param>
    public static Database Open(string path, bool skipSlowCheck)
    {
        var database = new Database(path);
        try
        {
            using var connection = database.Connect();
            if (!skipSlowCheck || new FileInfo(path).Length <= LargestQuickCheck)
                Schema.CheckIntegrity(connection);
            Schema.Migrate(connection);
            if (Directory.Exists(database.CopiesFolder))
                Directory.Delete(database.CopiesFolder, recursive: true);
            return database;
        }
        catch (Exception exception) when (exception is SqliteException or InvalidDataException)
        {
            database.Dispose();
            var cause = ToStorageException(exception) ?? exception;
            throw new ServerStartException($"cannot use {path}: {cause.Message}", exception);
        }
    }

    public T Read<T>(Func<Sql, T> work) => InTransaction(work, deferred: true);

    /// <exception cref="StorageException">The database cannot be read.</exception>
    public void CheckReadable() => Read(sql => sql.Number($"SELECT count(*) FROM instances"));

    /// <summary>It is on the disk when this returns. If <paramref name="work"/> throws, nothing is stored.</summary>
    public T Write<T>(Func<Sql, T> work)
    {
        // SQLite would make a second writer poll. With this lock it is woken when the first has done.
        lock (writeLock)
            return InTransaction(work, deferred: false);
    }

    public void Write(Action<Sql> work) => Write(sql =>
    {
        work(sql);
        return true;
    });

    /// <summary>The database as it is at one moment, while writes go on. Closing the stream deletes the copy.</summary>
    public Stream Copy()
    {
        var copy = Path.Combine(Directory.CreateDirectory(CopiesFolder).FullName, Ids.New());
        try
        {
            Use(sql => sql.Execute($"VACUUM INTO {copy}"), begin: null);
            return new FileStream(
                copy, FileMode.Open, FileAccess.Read, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        }
        catch
        {
            File.Delete(copy);
            throw;
        }
    }

    /// <summary>Closes the pooled connections, which hold the file open.</summary>
    public void Dispose()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
    }

    private static StorageException? ToStorageException(Exception exception) =>
        (exception as SqliteException)?.SqliteErrorCode switch
        {
            SQLITE_FULL => new(
                StatusCode.ResourceExhausted,
                "DISK_FULL",
                "the server's disk is full, and nothing was stored; make room, and try again"),
            SQLITE_BUSY or SQLITE_LOCKED => new(
                StatusCode.Unavailable,
                "DATABASE_LOCKED",
                "another program has the server's database locked; close it, and try again"),
            SQLITE_CORRUPT or SQLITE_NOTADB => new(StatusCode.DataLoss, "DATABASE_DAMAGED", Schema.Damaged),
            SQLITE_IOERR or SQLITE_READONLY or SQLITE_CANTOPEN => new(
                StatusCode.Unavailable,
                "DISK_FAILED",
                "the server cannot use its disk, which may be full, read-only or failing"),
            _ => null,
        };

    private T InTransaction<T>(Func<Sql, T> work, bool deferred) =>
        Use(work, connection => connection.BeginTransaction(deferred));

    private T Use<T>(Func<Sql, T> work, Func<SqliteConnection, SqliteTransaction>? begin)
    {
        try
        {
            using var connection = Connect();
            using var transaction = begin?.Invoke(connection);
            using var sql = new Sql(connection);
            var result = work(sql);
            transaction?.Commit();
            sql.AfterCommit.ForEach(action => action());
            return result;
        }
        catch (SqliteException exception) when (ToStorageException(exception) is { } translated)
        {
            throw translated;
        }
    }

    private SqliteConnection Connect()
    {
        var connection = new SqliteConnection(connectionString);
        try
        {
            connection.Open();

            // With less, a power cut could take the last commits.
            using var command = new SqliteCommand("PRAGMA synchronous = FULL; PRAGMA fullfsync = ON", connection);
            command.ExecuteNonQuery();
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }
}
