namespace Bap.Formats;

/// <summary>A file that a client has read.</summary>
/// <param name="Name">What to call it in messages. Only the content says what kind of file it is.</param>
public sealed record InputFile(string Name, byte[] Content);
