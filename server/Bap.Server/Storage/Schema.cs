using Microsoft.Data.Sqlite;

namespace Bap.Server.Storage;

/// <summary>
/// The tables. Columns hold what queries need; the rest is the bytes of a <c>bap.v1</c> message,
/// which stay readable for as long as the protos stay compatible.
/// </summary>
internal static class Schema
{
    public const string Damaged = "the database is damaged; put a backup in its place";

    // SQLite's user_version counts those applied. Add to the end, and never change one that was released.
    private static readonly string[] Migrations =
    [
        """
        CREATE TABLE instances (
            serial   INTEGER PRIMARY KEY AUTOINCREMENT,
            id       TEXT NOT NULL UNIQUE,
            name     TEXT NOT NULL,     -- the newest revision's
            revision INTEGER NOT NULL,  -- the newest
            created  INTEGER NOT NULL   -- Unix milliseconds
        ) STRICT;
        CREATE INDEX instances_by_name ON instances (name);

        CREATE TABLE revisions (
            instance_id TEXT NOT NULL REFERENCES instances (id) ON DELETE CASCADE,
            number      INTEGER NOT NULL,
            ship_count  INTEGER NOT NULL,
            berth_count INTEGER NOT NULL,
            created     INTEGER NOT NULL,
            author      TEXT NOT NULL,
            PRIMARY KEY (instance_id, number)
        ) STRICT;

        CREATE TABLE instance_rows (
            instance_id    TEXT NOT NULL REFERENCES instances (id) ON DELETE CASCADE,
            kind           TEXT NOT NULL,     -- name, settings, berth or ship
            id             TEXT NOT NULL,
            position       INTEGER NOT NULL,  -- the same in every version of a row
            first_revision INTEGER NOT NULL,
            end_revision   INTEGER,           -- the first in which it no longer holds
            content        BLOB NOT NULL,
            PRIMARY KEY (instance_id, kind, id, first_revision)
        ) STRICT;

        CREATE TABLE instance_requests (
            scope       TEXT NOT NULL,  -- the id of the instance that it changed, or empty if it made one
            request_id  TEXT NOT NULL,
            instance_id TEXT NOT NULL REFERENCES instances (id) ON DELETE CASCADE,
            revision    INTEGER NOT NULL,
            PRIMARY KEY (scope, request_id)
        ) STRICT;
        CREATE INDEX instance_requests_by_instance ON instance_requests (instance_id);

        CREATE TABLE runs (
            serial      INTEGER PRIMARY KEY AUTOINCREMENT,
            id          TEXT NOT NULL UNIQUE,
            instance_id TEXT NOT NULL,
            revision    INTEGER NOT NULL,
            request_id  TEXT UNIQUE,
            batch_id    TEXT,
            author      TEXT NOT NULL,
            ended       INTEGER NOT NULL,
            earlier     BLOB,           -- until it ends: the Plan that it builds on
            start       BLOB,           -- until it ends: the Draft that it starts from
            message     BLOB NOT NULL,  -- a Run, as lists give it
            FOREIGN KEY (instance_id, revision) REFERENCES revisions ON DELETE CASCADE
        ) STRICT;
        CREATE INDEX runs_by_revision ON runs (instance_id, revision);
        CREATE INDEX runs_by_batch ON runs (batch_id);

        CREATE TABLE progress (
            run_id   TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
            sequence INTEGER NOT NULL,
            message  BLOB NOT NULL,
            PRIMARY KEY (run_id, sequence)
        ) STRICT, WITHOUT ROWID;

        CREATE TABLE plans (
            serial      INTEGER PRIMARY KEY AUTOINCREMENT,
            id          TEXT NOT NULL UNIQUE,
            instance_id TEXT NOT NULL,
            revision    INTEGER NOT NULL,
            run_id      TEXT REFERENCES runs (id) ON DELETE CASCADE,
            version     INTEGER NOT NULL,
            summary     BLOB NOT NULL,  -- the Plan, as lists give it
            message     BLOB NOT NULL,
            FOREIGN KEY (instance_id, revision) REFERENCES revisions ON DELETE CASCADE
        ) STRICT;
        CREATE INDEX plans_by_revision ON plans (instance_id, revision);
        CREATE INDEX plans_by_run ON plans (run_id);

        CREATE TABLE tokens (
            serial  INTEGER PRIMARY KEY AUTOINCREMENT,
            name    TEXT NOT NULL UNIQUE,
            role    INTEGER NOT NULL,      -- a Role
            created INTEGER NOT NULL,
            hash    TEXT NOT NULL UNIQUE   -- the SHA-256 of its secret
        ) STRICT;
        """,
        """
        -- No table changes. instance_rows gains the kind "tides", and rows gain fields for quays and cranes. Release
        -- 0.1.0 would plan without those, and erase them with its next edit, so it must refuse this database.

        """,
        """
        -- For a what-if: the instance that it was copied from, which may be deleted.
        ALTER TABLE instances ADD COLUMN source_id TEXT;
        ALTER TABLE instances ADD COLUMN source_revision INTEGER;
        ALTER TABLE instances ADD COLUMN source_version INTEGER;

        -- Unix seconds. The largest integer for every row but that of a ship which has sailed.
        ALTER TABLE instance_rows ADD COLUMN sailed INTEGER NOT NULL DEFAULT 9223372036854775807;
        UPDATE instance_rows SET sailed = sailed_at(content) WHERE kind = 'ship';
        CREATE INDEX instance_rows_by_end ON instance_rows (instance_id, end_revision, sailed);

        CREATE TABLE publications (
            instance_id TEXT NOT NULL REFERENCES instances (id) ON DELETE CASCADE,
            version     INTEGER NOT NULL,
            plan_id     TEXT NOT NULL REFERENCES plans (id),
            message     BLOB NOT NULL,  -- a Publication
            PRIMARY KEY (instance_id, version)
        ) STRICT;
        CREATE INDEX publications_by_plan ON publications (plan_id, version);

        CREATE TABLE log (
            instance_id TEXT NOT NULL REFERENCES instances (id) ON DELETE CASCADE,
            sequence    INTEGER NOT NULL,
            kind        INTEGER NOT NULL,  -- a LogKind
            time        INTEGER NOT NULL,  -- Unix milliseconds
            server_time INTEGER,           -- if the caller had replaced the clock
            author      TEXT NOT NULL,
            description TEXT NOT NULL,
            revision    INTEGER NOT NULL,
            version     INTEGER,           -- of a publication
            PRIMARY KEY (instance_id, sequence)
        ) STRICT;
        INSERT INTO log (instance_id, sequence, kind, time, author, description, revision)
        SELECT instance_id, number, iif(number = 1, 1, 3), created, author, 'made revision ' || number, number
        FROM revisions;

        CREATE TABLE merge_bases (
            instance_id TEXT PRIMARY KEY REFERENCES instances (id) ON DELETE CASCADE,  -- a what-if
            content     BLOB NOT NULL,  -- the Instance that its edits are counted from
            ship_ids    TEXT NOT NULL,  -- JSON: by a row's id in the what-if, its id in the original
            berth_ids   TEXT NOT NULL,
            service_ids TEXT NOT NULL
        ) STRICT;

        CREATE TABLE responses (
            instance_id TEXT NOT NULL REFERENCES instances (id) ON DELETE CASCADE,
            request_id  TEXT NOT NULL,
            digest      TEXT NOT NULL,  -- of the request
            message     BLOB NOT NULL,
            PRIMARY KEY (instance_id, request_id)
        ) STRICT;
        """,
    ];

    /// <exception cref="InvalidDataException">The database is damaged.</exception>
    public static void CheckIntegrity(SqliteConnection connection)
    {
        if (Run(connection, "PRAGMA quick_check(1)") is not "ok")
            throw new InvalidDataException(Damaged);
    }

    /// <exception cref="InvalidDataException">A later release or another program wrote it. It is unchanged.</exception>
    public static void Migrate(SqliteConnection connection)
    {
        var applied = (long)Run(connection, "PRAGMA user_version")!;
        if (applied > Migrations.Length)
        {
            throw new InvalidDataException(
                $"a newer bap wrote it (schema {applied}, and this one reads up to {Migrations.Length}); upgrade bap");
        }

        if (applied == 0 && Run(connection, "SELECT count(*) FROM sqlite_schema") is not 0L)
            throw new InvalidDataException("it is not a database that bap wrote; move it away, or restore a backup");

        Run(connection, "PRAGMA journal_mode = WAL");
        connection.CreateFunction("sailed_at", (byte[] ship) => StoredRow.SailedAt(V1.Ship.Parser.ParseFrom(ship)));
        for (var next = applied; next < Migrations.Length; next++)
        {
            using var transaction = connection.BeginTransaction();
            Run(connection, $"{Migrations[next]} PRAGMA user_version = {next + 1};");
            transaction.Commit();
        }
    }

    private static object? Run(SqliteConnection connection, string script)
    {
        using var command = connection.CreateCommand();
        command.CommandText = script;
        return command.ExecuteScalar();
    }
}
