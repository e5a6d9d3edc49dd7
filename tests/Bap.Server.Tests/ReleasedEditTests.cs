using Bap.Contracts;
using Bap.Testing;
using Google.Protobuf;

namespace Bap.Server.Tests;

/// <summary>A program that was written against release 0.1.0 erases nothing that it does not know.</summary>
public sealed class ReleasedEditTests : HostedTest
{
    private static readonly ReleasedContract Released = new(Repository.PathOf("tests/data/databases/0.1.0.binpb"));

    [Fact]
    public async Task Rows_that_are_rebuilt_from_the_released_fields_keep_the_others()
    {
        var stored = await CreateAsync(Equipped());

        var edited = await EditAsync(
            stored,
            new() { PutShip = new(AsReleased(stored.Ships[0])) { Name = "Aurora" } },
            new() { PutBerth = new(AsReleased(stored.Berths[0])) { Length = 600 } },
            new() { Settings = new(AsReleased(stored.Settings)) { Currency = "EUR" } });

        Assert.Equal(new(stored.Ships[0]) { Name = "Aurora" }, edited.Ships[0]);
        Assert.Equal(new(stored.Berths[0]) { Length = 600 }, edited.Berths[0]);
        Assert.Equal(new(stored.Settings) { Currency = "EUR" }, edited.Settings);
        Assert.Equal(stored.Tides, edited.Tides);
    }

    [Fact]
    public async Task The_released_forms_change_only_what_they_show()
    {
        var stored = await CreateAsync(Equipped());
        var berthForm = new ReadBerthRequest { InstanceId = stored.Id, Id = "1" };
        berthForm.Cells.Add(new Dictionary<string, string> { ["name"] = "Main", ["depth"] = "", ["closures"] = "" });
        var shipForm = new ReadShipRequest { InstanceId = stored.Id, Id = "1" };
        shipForm.Cells.Add(new Dictionary<string, string> { ["handling"] = "", ["pinned_berth"] = "Main" });

        var berth = await Instances.ReadBerthAsync(berthForm, cancellationToken: Cancel);
        var ship = await Instances.ReadShipAsync(shipForm, cancellationToken: Cancel);
        var edited = await EditAsync(stored, new() { PutBerth = berth }, new() { PutShip = ship });

        Assert.Equal(stored, edited);
    }

    [Fact]
    public async Task A_deleted_row_comes_back_whole()
    {
        var stored = await CreateAsync(Equipped());
        var without = await EditAsync(stored, new Change { DeleteShipId = "1" });

        var restored = await EditAsync(without, new Change { PutShip = AsReleased(stored.Ships[0]) });

        Assert.Equal(stored.Ships, restored.Ships);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Unpinning_takes_the_pinned_place_along(bool sendsUnknownFieldsBack)
    {
        var stored = await CreateAsync(Equipped());
        var sent = sendsUnknownFieldsBack ? stored.Ships[0] : AsReleased(stored.Ships[0]);

        var ship = (await EditAsync(stored, new Change { PutShip = new(sent) { PinnedBerthId = "" } })).Ships[0];

        Assert.Equal((false, "", 200), (ship.HasPinnedPosition, ship.PinnedMark, ship.Moves));
    }

    [Fact]
    public async Task A_list_that_the_released_merge_repeats_stays_as_it_was()
    {
        var stored = await CreateAsync(Equipped());
        var merged = new Berth(stored.Berths[0]) { Name = "Merged" };
        merged.Marks.AddRange([.. stored.Berths[0].Marks, .. stored.Berths[0].Marks]);

        var edited = await EditAsync(stored, new Change { PutBerth = merged });

        Assert.Equal(stored.Berths[0].Marks, edited.Berths[0].Marks);
    }

    [Fact]
    public async Task A_field_that_is_set_is_taken_and_one_that_is_named_is_cleared()
    {
        var stored = await CreateAsync(Equipped());
        var sent = new Ship(AsReleased(stored.Ships[0])) { PreferredPosition = 0, Moves = 300 };
        var expected = new Ship(stored.Ships[0]) { PreferredPosition = 0, Moves = 300 };
        expected.ClearMaxCranes();

        var edited = await EditAsync(stored, new Change { PutShip = sent, ClearFields = { "max_cranes", "moves" } });

        Assert.Equal(expected, edited.Ships[0]);
    }

    [Fact]
    public async Task A_change_that_replaces_a_row_clears_all_that_it_lacks()
    {
        var stored = await CreateAsync(Equipped());
        var plain = new Change { PutShip = new(NewShip("Alba")) { Id = "1" } };

        var edited = await EditAsync(stored, plain.Replacing(new() { PutShip = stored.Ships[0] }));

        Assert.Equal((await CreateAsync()).Ships[0], edited.Ships[0]);
    }

    [Fact]
    public async Task A_misspelt_field_and_a_berth_that_a_wish_names_are_refused()
    {
        var stored = await CreateAsync(Equipped());

        var misspelt = await Refusal.Of(
            StatusCode.InvalidArgument,
            EditAsync(stored, new Change { PutShip = stored.Ships[0], ClearFields = { "move" } }));
        var named = await Refusal.Of(StatusCode.InvalidArgument, EditAsync(stored, new Change { DeleteBerthId = "2" }));

        Assert.Equal(["changes[0].clear_fields", "ships[0].preferred_berth_id"], [.. misspelt.Fields, .. named.Fields]);
    }

    private static T AsReleased<T>(T message)
        where T : IMessage<T> => (T)Released.PartOf(message.Clone());

    private static Instance Equipped()
    {
        var instance = Quay();
        instance.Settings.NoMovements = new() { Periods_ = { Between(30, 32) } };
        instance.Berths.Add(new Berth { Name = "Spare" });
        var quay = instance.Berths[0];
        quay.Marks.Add(new Mark { Name = "B1", Stretch = Metres(0, 250) });
        quay.DepthStretches.Add(new DepthStretch { Depth = 11, Stretch = Metres(0, 100) });
        quay.StretchClosures.Add(new StretchClosure { Period = Between(40, 50), Stretch = Metres(0, 100) });
        instance.Ships[0] = new(instance.Ships[0])
        {
            Handling = null,
            PinnedBerthId = "1",
            PinnedMark = "B1",
            PinnedPosition = 20,
            PreferredBerthId = "2",
        };
        return instance;
    }
}
