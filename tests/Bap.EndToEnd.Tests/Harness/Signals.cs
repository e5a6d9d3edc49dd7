using System.Runtime.InteropServices;

namespace Bap.EndToEnd.Tests.Harness;

public enum Signal
{
    HangUp = 1,
    Interrupt = 2,
    Kill = 9,
    Terminate = 15,
}

public static class Signals
{
    private const nint Ignored = 1;

    public static void Send(int processId, Signal signal) => _ = Kill(processId, signal);

    /// <summary>
    /// Tests that were started with <c>&amp;</c> or <c>nohup</c> ignore these signals, and so would their children.
    /// </summary>
    public static void LetChildrenBeInterrupted()
    {
        foreach (var signal in (Signal[])[Signal.HangUp, Signal.Interrupt])
        {
            // Room for any system's struct sigaction. The handler comes first, and all zeros is the default action.
            var action = new nint[32];
            if (Action(signal, null, action) == 0 && action[0] == Ignored)
                _ = Action(signal, new nint[32], null);
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int processId, Signal signal);

    [DllImport("libc", EntryPoint = "sigaction")]
    private static extern int Action(Signal signal, nint[]? next, [Out] nint[]? previous);
}
