namespace Bap.Client;

/// <summary>No server answers, and none could be started. The message says why, for the user.</summary>
public sealed class NoServerException(string message) : Exception(message);
