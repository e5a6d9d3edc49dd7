using Bap.Cli.Output;
using Bap.Cli.Views;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Cli.Tests;

public sealed class StatusTableTests
{
    private static readonly Timestamp Now = new DateTimeOffset(2026, 3, 2, 8, 0, 0, TimeSpan.Zero).ToTimestamp();

    [Fact]
    public void A_handover_fits_80_columns_and_tells_presumed_ships_from_known_ones()
    {
        var known = CallOf("MAERSK LEBU", CallState.Alongside, "Cais 0-300 m (B1)", startHour: -2, endHour: 6);
        var presumed = CallOf(
            "CMA CGM JACQUES JUNIOR", CallState.PresumedAlongside, "Cais 330-696 m (B2)", startHour: -1, endHour: 120);
        presumed.Ship.Remarks = "Bunkers at noon";
        var status = new TerminalStatus
        {
            Instance = new()
            {
                Name = "port",
                Settings = new() { TimeZone = "UTC" },
                InForce = new() { Version = 3, Author = "ana", Note = "after the fog", PublishTime = Now },
            },
            Now = Now,
            Alongside = { known, presumed },
            Movements = { new Movement { Kind = MovementKind.Sailing, Time = known.Place.End, Call = known } },
            Attention = { new Attention { Description = "GAMA arrives Tue 3 Mar 06:00, and is not in the plan" } },
        };
        using var text = new StringWriter { NewLine = "\n" };

        new StatusTable(new Page(text, new(Width: 80, Clips: true, Colour: false, Unicode: false)), status)
            .Write(Hours(24));

        Assert.Equal(
            """
            port, Mon 2 Mar 2026 08:00, UTC
            Version 3 is in force, published Mon 2 Mar 08:00 by ana: after the fog

            Alongside
            Ship                    Place                Berthed             Sails
            MAERSK LEBU             Cais 0-300 m (B1)    Mon 06:00           Mon 14:00
            CMA CGM JACQUES JUNIOR  Cais 330-696 m (B2)  Mon 07:00 presumed  Sat 7 Mar 08:00

            Movements until Tue 3 Mar 08:00
            Time       Moves  Ship         Place
            Mon 14:00  sails  MAERSK LEBU  Cais 0-300 m (B1)

            Remarks
            - CMA CGM JACQUES JUNIOR: Bunkers at noon

            Needs attention
            - GAMA arrives Tue 3 Mar 06:00, and is not in the plan

            """,
            text.ToString());
    }

    private static Duration Hours(int count) => TimeSpan.FromHours(count).ToDuration();

    private static Call CallOf(string name, CallState state, string label, int startHour, int endHour) => new()
    {
        Ship = new() { Id = name, Name = name },
        State = state,
        Place = new() { Label = label, Start = Now + Hours(startHour), End = Now + Hours(endHour) },
    };
}
