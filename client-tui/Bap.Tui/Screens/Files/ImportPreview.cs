using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Screens.Instances;
using Bap.Tui.Widgets;
using Bap.V1;
using Grpc.Core;

namespace Bap.Tui.Screens.Files;

/// <summary>What an import would store. Nothing is stored until the planner agrees.</summary>
/// <param name="form">The form under this dialog, which named the files.</param>
internal sealed class ImportPreview(ConsoleContext context, ImportInstanceRequest request, Form form) : Dialog
{
    private const int MinWidth = 74;
    private const int MaxWidth = 120;

    private Scroller scroller = new();
    private ImportInstanceResponse response = new();
    private List<TextSpan> lines = [];
    private int? layoutWidth;

    public override string Name => "Preview";

    public override IEnumerable<Binding> Bindings =>
    [
        new("Enter", "import", "Store what the preview shows", () => context.StartHoldingKeys(StoreAsync))
        {
            DisabledReason = HasFaults ? "There are faults. Mend the mapping with m, or the file." : null,
        },
        new("m", "mapping", "Choose the sheet, the columns, the date order and the rows", EditMapping),
        new("Esc", "back", "Go back to the names of the files. Enter there reads them again", () => IsClosed = true),
        .. scroller.Bindings,
    ];

    private bool HasFaults => response.Faults.Count > 0;

    private bool IsUpdate => request.InstanceId is not "";

    public async Task<ImportInstanceResponse> DryRunAsync()
    {
        var dryRun = new ImportInstanceRequest(request) { ValidateOnly = true };
        response = await context.Session.CallAsync(server => server.Instances.ImportInstanceAsync(dryRun));
        layoutWidth = null;
        scroller = new();
        return response;
    }

    public override void Paint(Canvas canvas)
    {
        var inside = PaintBox(canvas, Math.Clamp(canvas.Width - 8, MinWidth, MaxWidth), _ => canvas.Height);
        if (layoutWidth != inside.Width)
        {
            layoutWidth = inside.Width;
            lines = [.. new PreviewText(response, inside.Width).Lines(IsUpdate)];
        }

        scroller.Paint(inside, lines.Count, (row, index) => row.Write(0, 0, lines[index]));
    }

    private void EditMapping()
    {
        var shipTable = response.Tables.FirstOrDefault(table => table.Kind == TableKind.Ships);
        MappingForm.Show(context, request.Options, shipTable, hasTides: request.Tides is not null, DryRunAsync);
    }

    private async Task StoreAsync()
    {
        // With the etag, the server refuses if the instance has changed since the preview.
        var conditional = new ImportInstanceRequest(request) { Etag = response.BaseEtag };
        try
        {
            var stored = await context.Session.CallAsync(server => server.Instances.ImportInstanceAsync(conditional));
            IsClosed = true;
            form.Close();
            new InstanceActions(context).Open(stored.Instance, Tab.Ships, NoticeOf(stored));
        }
        catch (RpcException stale) when (stale.StatusCode == StatusCode.Aborted)
        {
            await DryRunAsync();

            // An Enter that was typed ahead must not confirm a preview that nobody has seen.
            context.TypeAhead.Discard();
            context.Notices.Warn($"Nothing was imported: {stale.Status.Detail}. This is a new preview.");
        }
    }

    private string NoticeOf(ImportInstanceResponse stored)
    {
        var instance = stored.Instance;
        if (IsUpdate)
            return $"This is revision {instance.Revision}: {DifferenceText.Tally(stored)}.";

        var ships = Numbers.Count(instance.ShipCount, "ship");
        var berths = Numbers.Count(instance.BerthCount, "berth");
        return $"Imported {ships} and {berths}.";
    }
}
