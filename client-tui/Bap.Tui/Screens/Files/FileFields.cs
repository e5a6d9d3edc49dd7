using Bap.Client.Files;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Files;

internal static class FileFields
{
    private const string DateOrderKey = "date_order";

    // In the order of DateOrder's values.
    private static readonly string[] DateOrders = ["as the file shows", "day first", "month first"];

    public static FormField DateOrderField(DateOrder order) => new(DateOrderKey, "Date order", DateOrders[(int)order])
    {
        Choices = DateOrders,
        Hint = "How to read 01/02/2026.",
    };

    public static DateOrder ReadDateOrder(Form form) => (DateOrder)Array.IndexOf(DateOrders, form[DateOrderKey].Text);

    /// <summary>Shows an import's faults that come from the form, and from no file, at their fields.</summary>
    /// <returns>Whether there were any.</returns>
    public static bool MarkFaultsOfFields(this Form form, ImportInstanceResponse response)
    {
        foreach (var fault in response.Faults.Where(fault => fault.File is ""))
            form.TryMark(fault.Column, fault.Message);
        return form.HasFaults;
    }

    /// <summary>Reads the file that a field names, off the UI thread. On failure it marks the field.</summary>
    public static async Task<T?> ReadFileAsync<T>(this FormField field, Func<string, T> read)
        where T : class
    {
        var path = Completion.ExpandHome(field.Text.Trim());
        if (path.Length == 0)
        {
            field.Fault = "is required";
            return null;
        }

        try
        {
            return await Task.Run(() => read(path));
        }
        catch (UnusableFileException error)
        {
            field.Fault = error.Message;
            return null;
        }
    }
}
