using Bap.Client.Text;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Client.Tests;

public sealed class ServiceTextTests
{
    [Fact]
    public void An_import_names_the_changes_of_services_and_the_calls_that_are_now_out_of_window()
    {
        var service = new Service { Name = "AZ1", Values = new() { Length = 300 } };
        var changed = new Service(service) { Closes = new() { Weekday = 5 }, Values = new() };
        var late = Call(19, Punctuality.OutOfWindow);
        var response = new ImportInstanceResponse
        {
            Instance = new() { Settings = new(), Ships = { late }, Services = { changed } },
            ServiceDifferences =
            {
                new ServiceDifference { Kind = DifferenceKind.Changed, Before = service, After = changed },
            },
            Differences =
            {
                new ShipDifference { Kind = DifferenceKind.Moved, Before = Call(12, Punctuality.OnTime), After = late },
            },
        };

        Assert.Equal(
            ["new closing, no length", "Thu 5 Mar 12:00 to Thu 5 Mar 19:00, now out of window"],
            DifferenceText.Rows(response).Select(row => row.Detail));
        Assert.Equal(
            ["1 weekly service. 1 call out of window:", "  ALBA, Thu 5 Mar 19:00: 7:00 after AZ1 opens"],
            PunctualityText.Summary(response.Instance));
    }

    private static Timestamp Thursday(int hour) => new DateTime(2026, 3, 5, hour, 0, 0, DateTimeKind.Utc).ToTimestamp();

    private static Ship Call(int hour, Punctuality punctuality) => new()
    {
        Name = "ALBA",
        Arrival = Thursday(hour),
        Terms = new() { Service = "AZ1", Window = new() { Start = Thursday(12) }, Punctuality = punctuality },
    };
}
