using System.Text;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Type = System.Type;

namespace Bap.Server.Tests;

/// <summary>
/// These fail when a field of a ship or a berth is missing from its proto, its mapping or its columns. A new field
/// needs a value in <see cref="Full"/> only if the one that its type gives breaks a rule.
/// </summary>
public sealed class ColumnTests : HostedTest
{
    [Theory]
    [InlineData(typeof(Planning.Model.Ship), typeof(Ship))]
    [InlineData(typeof(Planning.Model.Berth), typeof(Berth))]
    public void A_message_has_a_field_for_each_property_of_the_model(Type model, Type message)
    {
        var fields = ((IMessage)Activator.CreateInstance(message)!).Descriptor.Fields.InDeclarationOrder()
            .Where(field => field.Name != "hours_text")
            .Select(field => field.PropertyName.Replace("Available", ""));

        Assert.Equal(model.GetProperties().Where(one => one.CanWrite).Select(one => one.Name).Order(), fields.Order());
    }

    [Fact]
    public async Task Every_field_is_stored()
    {
        var stored = await CreateAsync(Full());

        AssertFull(await GetAsync(stored.Id));
    }

    [Fact]
    public async Task Every_field_survives_a_workbook()
    {
        var workbook = await ExportAsync(await CreateAsync(Full()), FileFormat.Xlsx);

        AssertFull((await PreviewAsync(new() { Ships = workbook })).Instance);
    }

    [Fact]
    public async Task Every_field_survives_csv()
    {
        var stored = await CreateAsync(Full());
        var ships = await ExportAsync(stored, FileFormat.Csv);
        var berths = await ExportAsync(stored, FileFormat.Xlsx);

        AssertFull((await PreviewAsync(new() { Ships = ships, Berths = berths })).Instance);
    }

    [Fact]
    public async Task Every_field_survives_the_table_of_a_preview()
    {
        var workbook = await ExportAsync(await CreateAsync(Full()), FileFormat.Xlsx);
        var table = (await PreviewAsync(new() { Ships = workbook, IncludeShipTable = true })).ShipTable;
        var header = string.Join('\t', table.Columns.Select(column => column.Name));
        var ships = TextFile($"{header}\n{string.Join('\t', table.Rows.Single().Cells)}");

        AssertFull((await PreviewAsync(new() { Ships = ships, Berths = workbook })).Instance);
    }

    [Fact]
    public async Task A_newer_line_up_keeps_every_field_that_it_has_no_column_for()
    {
        var stored = await CreateAsync(Full());
        var ships = TextFile($"name,arrival\n{stored.Ships[0].Name},{stored.Ships[0].Arrival.ToDateTime():s}");

        var response = await PreviewAsync(new() { Ships = ships, InstanceId = stored.Id });

        AssertFull(response.Instance);
        Assert.Empty(response.Differences);
    }

    [Fact]
    public async Task Every_field_survives_the_form()
    {
        // The instance lacks the rows, so that only the cells can give their values.
        var full = Full();
        var north = new Berth { Id = "1", Name = "North", Layout = Layout.Continuous, Length = 900, Cranes = 70 };
        north.Marks.AddRange(full.Berths[0].Marks);
        var instance = await CreateAsync(new() { Berths = { north, full.Berths[1] } });

        var ship = await DescribeAsync(new() { InstanceId = instance.Id, Ship = full.Ships[0] });
        var berth = await DescribeAsync(new() { InstanceId = instance.Id, Berth = full.Berths[0] });

        Assert.Equal(full.Ships[0], await ReadShipAsync(instance, ship));
        Assert.Equal(full.Berths[0], await ReadBerthAsync(instance, berth));
    }

    [Fact]
    public async Task The_form_of_a_new_row_is_empty_but_for_its_choices()
    {
        var instance = await CreateAsync(Full());

        var ship = await DescribeAsync(new() { InstanceId = instance.Id, Ship = new() });
        var berth = await DescribeAsync(new() { InstanceId = instance.Id, Berth = new() });

        Assert.Equal(
            ["expected", "no", "overtime", "discrete"], ship.Values.Concat(berth.Values).Where(text => text != ""));
    }

    [Fact]
    public async Task A_row_that_is_missing_or_unreadable_is_not_described()
    {
        var request = new DescribeRowRequest { InstanceId = (await CreateAsync()).Id };

        var missing = await Refusal.Of(StatusCode.InvalidArgument, DescribeAsync(request));
        var unreadable = await Refusal.Of(
            StatusCode.InvalidArgument, DescribeAsync(new(request) { Ship = new() { Name = "No arrival" } }));

        Assert.Equal(["row", "ship.arrival"], [.. missing.Fields, .. unreadable.Fields]);
    }

    [Fact]
    public async Task Every_listed_column_is_read_under_each_of_its_names()
    {
        var listed = await Instances.ListColumnsAsync(new(), cancellationToken: Cancel);

        Assert.Contains(listed.BerthColumns, column => column.Name == "closures");
        Assert.Contains(listed.ShipColumns, column => column.Aliases.Contains("eta"));

        // By itself, an estimated arrival is the arrival.
        foreach (var column in listed.ShipColumns.Where(column => column.Name != "estimated_arrival"))
        {
            var headers = string.Join(',', column.Aliases.Prepend(column.Name));
            var request = new ImportInstanceRequest { Ships = TextFile(headers), ValidateOnly = true };
            var response = await Instances.ImportInstanceAsync(request, cancellationToken: Cancel);

            Assert.Equal(column.Name, response.Tables[0].Columns[0].Field);
            Assert.Equal(column.Aliases, response.Warnings.Where(IsRepeatedColumn).Select(warning => warning.Column));
        }

        static bool IsRepeatedColumn(Finding warning) => warning.Message.Contains("there is a column called");
    }

    [Fact]
    public async Task A_request_keeps_every_field_that_it_does_not_name()
    {
        var stored = await CreateAsync(Full());

        var ship = await ReadShipAsync(stored, new() { ["name"] = "Renamed" });
        var berth = await ReadBerthAsync(stored, new() { ["name"] = "Renamed" });

        Assert.Equal(new Ship(stored.Ships[0]) { Name = "Renamed" }, ship);
        Assert.Equal(new Berth(stored.Berths[0]) { Name = "Renamed" }, berth);
    }

    [Fact]
    public async Task An_empty_cell_clears_its_field()
    {
        var stored = await CreateAsync(Full());
        var expected = new Ship(stored.Ships[0]) { PinnedBerthId = "", PinnedStart = null, Deadline = null };
        expected.BerthHandlings.RemoveAt(0);
        expected.PinnedMark = "";

        var ship = await ReadShipAsync(
            stored, new() { ["pinned_berth"] = "", ["pinned_start"] = "", ["window"] = "", ["handling@North"] = "" });
        var berth = await ReadBerthAsync(stored, new() { ["closures"] = "" });

        Assert.Equal(expected, ship);
        Assert.Equal((0, true), (berth.Closures.Count, berth.HasDepth));
    }

    [Fact]
    public async Task A_window_and_a_departure_count_from_the_arrival_that_is_kept()
    {
        var stored = await CreateAsync(Full());

        var ship = await ReadShipAsync(stored, new() { ["window"] = "5h", ["departure"] = "2026-03-02 11:00" });

        Assert.Equal((At(8), At(13), 3 * 3600), (ship.Arrival, ship.Deadline, ship.Handling.Seconds));
    }

    [Fact]
    public async Task A_typed_time_counts_from_the_callers_clock()
    {
        var request = new ReadShipRequest { InstanceId = (await CreateAsync(Full())).Id, Id = "1" };
        request.Cells["deadline"] = "+2h";
        var headers = new Metadata { { "bap-now", "2026-03-02 12:00" } };

        var ship = await Instances.ReadShipAsync(request, headers, cancellationToken: Cancel);

        Assert.Equal(At(14), ship.Deadline);
    }

    /// <summary>An instance whose ship and first berth have a value of their own in every field.</summary>
    private static Instance Full()
    {
        var ship = new Ship
        {
            Id = "1",
            Arrival = At(8),
            BerthHandlings =
            {
                new BerthHandling { BerthId = "1", Handling = new() { Seconds = 5_400 } },
                new BerthHandling { BerthId = "2" },
            },
            Length = 200,
            ManoeuvreHours = { new HoursRule { Spans = { new OpenSpan { OpensSecond = 60, ClosesSecond = 7_200 } } } },
            BerthPreferredPositions = { new BerthPosition { BerthId = "1", Position = 30 } },
            PinnedPosition = 50,
            PinnedMark = "B1",
            CraneTimes = { new CraneTime { Cranes = 28, Handling = Hours(3) } },
            ActualCranes = 28,
        };
        var north = new Berth
        {
            Id = "1",
            Name = "North",
            Hours = { new HoursRule { Weekdays = { 1, 2 }, Spans = { new OpenSpan { ClosesSecond = 72_000 } } } },
            HoursText = "Mon,Tue 00:00-20:00",
            Closures = { new Period { Start = At(1), End = At(2) } },
            Length = 900,
            BollardSpacing = 12.5,
            DepthStretches = { new DepthStretch { Depth = 3, Stretch = Metres(600, 900) } },
            StretchClosures = { new StretchClosure { Period = Between(3, 4), Stretch = Metres(10, 20) } },
            Marks = { new Mark { Name = "B1", Stretch = Metres(0, 300) } },
            Cranes = 70,
            CraneExponent = 0.9,
            CraneOutages = { new CraneOutage { Period = Between(5, 6), FirstCrane = 2, LastCrane = 3 } },
        };
        var south = new Berth { Id = "2", Name = "South", WhenClosed = WhenClosed.Overtime };
        return new Instance { Name = "Full", Ships = { Fill(ship) }, Berths = { Fill(north), south } };
    }

    private static T Fill<T>(T message)
        where T : IMessage<T>, new()
    {
        var blank = new T();

        // A ship's terms are no column: they follow from its service.
        foreach (var field in message.Descriptor.Fields.InDeclarationOrder().Where(field => field.Name != "terms"))
        {
            if (Equals(field.Accessor.GetValue(message), field.Accessor.GetValue(blank)))
                field.Accessor.SetValue(message, SampleFor(field));
        }

        return message;
    }

    // Each differs with the field's number, so that two fields which are mixed up do not pass.
    private static object SampleFor(FieldDescriptor field) => field switch
    {
        _ when field.Name.EndsWith("berth_id", StringComparison.Ordinal) => "1",
        { IsRepeated: false, FieldType: FieldType.String } => $"Text {field.FieldNumber}",
        { IsRepeated: false, FieldType: FieldType.Double } => field.FieldNumber + 0.25,
        { IsRepeated: false, FieldType: FieldType.Int32 } => field.FieldNumber,
        { IsRepeated: false, FieldType: FieldType.Bool } => true,
        { IsRepeated: false, FieldType: FieldType.Enum } =>
            System.Enum.ToObject(field.EnumType.ClrType, field.EnumType.Values[^1].Number),
        { IsRepeated: false, MessageType.Name: nameof(Timestamp) } =>
            At(9) + new Duration { Seconds = 61 * field.FieldNumber },
        { IsRepeated: false, MessageType.Name: nameof(Duration) } => new Duration { Seconds = 601 * field.FieldNumber },
        _ => throw new InvalidOperationException($"Give {field.FullName} a value in {nameof(Full)}."),
    };

    private static void AssertFull(Instance actual)
    {
        Assert.Equal(Full().Ships, actual.Ships);
        Assert.Equal(Full().Berths, actual.Berths);
    }

    private static InputFile TextFile(string text) =>
        new() { Name = "ships.csv", Content = ByteString.CopyFrom(text, Encoding.UTF8) };

    private async Task<InputFile> ExportAsync(Instance instance, FileFormat format)
    {
        var file = await Exports.ExportInstanceAsync(
            new() { InstanceId = instance.Id, Format = format }, cancellationToken: Cancel);
        return new InputFile { Name = "export", Content = file.Content };
    }

    private async Task<ImportInstanceResponse> PreviewAsync(ImportInstanceRequest request)
    {
        request.ValidateOnly = true;
        var response = await Instances.ImportInstanceAsync(request, cancellationToken: Cancel);
        Assert.Empty(response.Faults);
        return response;
    }

    private async Task<Dictionary<string, string>> DescribeAsync(DescribeRowRequest request)
    {
        var row = await Instances.DescribeRowAsync(request, cancellationToken: Cancel);
        return row.Cells.ToDictionary(cell => cell.Column, cell => cell.Text);
    }

    private async Task<Ship> ReadShipAsync(Instance instance, Dictionary<string, string> cells, string id = "1") =>
        await Instances.ReadShipAsync(
            new() { InstanceId = instance.Id, Id = id, Cells = { cells } }, cancellationToken: Cancel);

    private async Task<Berth> ReadBerthAsync(Instance instance, Dictionary<string, string> cells) =>
        await Instances.ReadBerthAsync(
            new() { InstanceId = instance.Id, Id = "1", Cells = { cells } }, cancellationToken: Cancel);
}
