using Bap.Planning.Model;
using Bap.Testing;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

public sealed class QuayTests
{
    [Theory]
    [InlineData("quays")]
    [InlineData("terminals")]
    public void Every_made_up_terminal_imports(string folder)
    {
        var shipFiles = Directory.GetFiles(Needs.Reference($"data/{folder}"), "*.ships.csv");
        Assert.NotEmpty(shipFiles);
        foreach (var ships in shipFiles)
        {
            var tides = Open(ships.Replace(".ships.", ".tides."));
            var result = Importer.Import(new()
            {
                Ships = Open(ships),
                Berths = Open(ships.Replace(".ships.", ".berths.")),
                Tides = tides,
                Settings = new() { ChannelDepth = tides is null ? null : 13.8m },
            });

            Assert.Empty(result.Faults);
            Assert.Empty(result.Warnings);
            Assert.All(result.Readings.SelectMany(table => table.Columns), column => Assert.NotEmpty(column.Field));
        }
    }

    [Fact]
    public void Correchers_files_import()
    {
        foreach (var file in Directory.GetFiles(Needs.Reference("data/correcher"), "*.dat"))
            Assert.Equal(Layout.Continuous, Import(File.ReadAllBytes(file)).Clean().Berths.Single().Layout);
    }

    private static InputFile? Open(string path) => File.Exists(path) ? new(path, File.ReadAllBytes(path)) : null;
}
