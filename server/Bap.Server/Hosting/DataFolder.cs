namespace Bap.Server.Hosting;

/// <summary>The folder that holds the database, owned by one server at a time and readable by one user.</summary>
internal sealed class DataFolder(string path, FileStream held) : IDisposable
{
    private const UnixFileMode PrivateFile = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const UnixFileMode PrivateFolder = PrivateFile | UnixFileMode.UserExecute;

    // What a refused lock reports on Linux, on macOS and on Windows.
    private static readonly int[] HeldByAnother = [11, 35, unchecked((int)0x80070020)];

    public string DatabasePath { get; } = Path.Combine(path, "bap.db");

    /// <summary>Takes the folder's lock, which the system releases however the process ends.</summary>
    public static DataFolder Claim(string path)
    {
        CreatePrivate(path);

        // A folder that everyone shares, such as /tmp, is not this server's to close.
        if (!OperatingSystem.IsWindows() && !File.GetUnixFileMode(path).HasFlag(UnixFileMode.StickyBit))
            File.SetUnixFileMode(path, PrivateFolder);

        try
        {
            return new DataFolder(path, OpenPrivate(Path.Combine(path, "server.lock")));
        }
        catch (IOException exception) when (HeldByAnother.Contains(exception.HResult))
        {
            throw new ServerStartException($"another server is already using {path}", exception) { AlreadyRunning = true };
        }
    }

    public static void MakePrivate(string file)
    {
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(file, PrivateFile);
    }

    /// <summary>Readies the files that only the holder of the lock may touch.</summary>
    public void Prepare(string socketPath)
    {
        // SQLite gives its journal files the mode of the database.
        OpenPrivate(DatabasePath).Dispose();
        MakePrivate(DatabasePath);

        // A killed server leaves its socket behind.
        CreatePrivate(Path.GetDirectoryName(Path.GetFullPath(socketPath))!);
        File.Delete(socketPath);
    }

    public void Dispose() => held.Dispose();

    private static void CreatePrivate(string folder) =>
        _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(folder) : Directory.CreateDirectory(folder, PrivateFolder);

    private static FileStream OpenPrivate(string file)
    {
        var options = new FileStreamOptions { Mode = FileMode.OpenOrCreate, Access = FileAccess.Write, Share = FileShare.None };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = PrivateFile;
        return new FileStream(file, options);
    }
}
