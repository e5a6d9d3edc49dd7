using Bap.Cli.Output;
using Bap.Client.Text;
using Bap.TypedTimes;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Cli.Flags;

/// <summary>Reads the times of a command line, and says in full what each one without a date came to.</summary>
internal sealed class TimeReader(PortClock clock, Terminal terminal)
{
    public PortClock Clock => clock;

    /// <param name="name">The flag or the argument that gave it.</param>
    /// <exception cref="BadInputException">It is no time.</exception>
    public Timestamp Read(string name, string text, Tense tense = Tense.Future)
    {
        var moment = Flag.Read(name, text, typed => clock.Parse(typed, tense), $"give {clock.Expected}");
        Echo(text, moment);
        return moment;
    }

    public void Echo(string text, Timestamp moment)
    {
        if (clock.ParseUndated(text, Tense.Future) is not null)
            terminal.Tell($"\"{text}\" is {clock.InFull(moment)}.");
    }
}
