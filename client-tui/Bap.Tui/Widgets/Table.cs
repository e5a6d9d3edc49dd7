using Bap.Tui.Drawing;
using Bap.Tui.Keys;

namespace Bap.Tui.Widgets;

/// <summary>Rows to sort, search and select from. The selection stays on its row when the rows change.</summary>
/// <param name="sortColumn">The index of the column to sort by at first, or -1 for the rows' own order.</param>
internal sealed class Table<T>(Func<T, string> idOf, int sortColumn = -1)
    where T : class
{
    private const int SearchBoxWidth = 40;

    private readonly Scroller scroller = new();
    private readonly LineEditor search = new("");
    private IReadOnlyList<Column<T>> columns = [];
    private IReadOnlyList<T> rows = [];
    private List<T> sortedRows = [];
    private List<T> matchingRows = [];

    // The folded text of each sorted row. It is made at the first search.
    private string[]? searchTexts;
    private string? currentSourceId;
    private bool isReversed;
    private int selectedIndex;

    /// <summary>Whether a search is being typed.</summary>
    public bool IsSearching { get; private set; }

    public T? Selected => matchingRows.ElementAtOrDefault(selectedIndex);

    /// <summary>Whether no row lies below the selected one.</summary>
    public bool IsAtEnd => selectedIndex >= matchingRows.Count - 1;

    /// <summary>How many rows there are, and how many of them match the search.</summary>
    public string CountText => HasSearchText ? $"{matchingRows.Count:N0} of {rows.Count:N0}" : $"{rows.Count:N0}";

    public IEnumerable<Binding> Bindings => [.. IsSearching ? SearchBindings : BrowseBindings, .. MoveBindings];

    private bool HasSearchText => search.Text.Length > 0;

    private Binding ClearSearchBinding => new("Esc", "show all", "Drop the search", ClearSearch);

    private IEnumerable<Binding> SearchBindings =>
    [
        new("Enter", "keep these rows", "Stop typing", () => IsSearching = false),
        ClearSearchBinding,
    ];

    private IEnumerable<Binding> BrowseBindings =>
    [
        .. HasSearchText ? new[] { ClearSearchBinding } : [],
        new("/", "search", "Show only the rows that hold some text", () => IsSearching = true),
        new("o O", "sort", "Sort by the next column, or turn the order round", key => ChangeOrder(reverse: key == 1)),
    ];

    private IEnumerable<Binding> MoveBindings =>
    [
        Binding.Step("Up Down", "", "Go to the row above or below", Move),
        Binding.Step("PgUp PgDn", "", "Go a page up or down", step => Move(step * scroller.PageSize)),
        Binding.Step("Home End", "", "Go to the first or the last row", step => Move(step * matchingRows.Count)),
    ];

    /// <summary>Does nothing if it already has this very list.</summary>
    /// <param name="sourceId">Whose rows they are. When that changes, the search and the selection are reset.</param>
    public void SetRows(IReadOnlyList<T> newRows, Func<IReadOnlyList<Column<T>>> makeColumns, string? sourceId = null)
    {
        if (ReferenceEquals(newRows, rows))
            return;

        if (sourceId != currentSourceId)
        {
            currentSourceId = sourceId;
            matchingRows = [];
            selectedIndex = 0;
            search.Text = "";
        }

        rows = newRows;
        columns = makeColumns();
        Sort();
    }

    /// <summary>Clears the search if it hides the row.</summary>
    public void Select(string id)
    {
        if (IndexOf(id) < 0)
            ClearSearch();
        selectedIndex = Math.Max(0, IndexOf(id));
    }

    public bool TryType(KeyPress key)
    {
        if (!IsSearching || !search.TryType(key))
            return false;

        Filter();
        return true;
    }

    public void Paint(Canvas canvas)
    {
        var showsSearch = IsSearching || HasSearchText;
        var rowArea = showsSearch ? canvas.Rows(0, canvas.Height - 1) : canvas;
        columns.Select(WithSortArrow).ToList().Paint(rowArea, matchingRows, scroller, selectedIndex);
        if (!showsSearch)
            return;

        var searchLine = canvas.Rows(canvas.Height - 1);
        searchLine.Write(0, 0, new TextSpan("/", Style.Accent), search.Text);
        if (IsSearching)
            search.Paint(searchLine.Columns(1, SearchBoxWidth));
        if (matchingRows.Count == 0)
            canvas.Placeholder("Nothing matches.");
    }

    private Column<T> WithSortArrow(Column<T> column, int index) =>
        index == sortColumn ? column with { Title = column.Title + (isReversed ? "↓" : "↑") } : column;

    private int IndexOf(string id) => matchingRows.FindIndex(row => idOf(row) == id);

    private void Move(int rowsDown) => SelectNearest(selectedIndex + rowsDown);

    private void SelectNearest(int index) => selectedIndex = Math.Clamp(index, 0, Math.Max(0, matchingRows.Count - 1));

    private void ClearSearch()
    {
        search.Text = "";
        IsSearching = false;
        Filter();
    }

    private void ChangeOrder(bool reverse)
    {
        if (reverse)
        {
            isReversed = !isReversed;
        }
        else
        {
            sortColumn = (sortColumn + 1) % Math.Max(1, columns.Count);
            isReversed = false;
        }

        Sort();
    }

    private void Sort()
    {
        var ordered = columns.ElementAtOrDefault(sortColumn) switch
        {
            null => rows.AsEnumerable(),
            { SortValue: { } sortValue } => rows.OrderBy(sortValue),
            var column => rows.OrderBy(row => TextMatch.SortKey(column.Cell(row).Text), StringComparer.Ordinal),
        };
        sortedRows = [.. isReversed ? ordered.Reverse() : ordered];
        searchTexts = null;
        Filter();
    }

    private void Filter()
    {
        var previous = Selected;
        matchingRows = HasSearchText ? FindMatches(TextMatch.Fold(search.Text)) : sortedRows;

        // If the selected row is gone, a search starts again at its first match. A deletion selects the next row.
        var index = previous is null ? -1 : IndexOf(idOf(previous));
        if (index < 0)
            index = IsSearching ? 0 : selectedIndex;
        SelectNearest(index);
    }

    private List<T> FindMatches(string wanted)
    {
        searchTexts ??= [.. sortedRows.Select(SearchTextOf)];
        return [.. sortedRows.Where((_, index) => searchTexts[index].Contains(wanted, StringComparison.Ordinal))];
    }

    private string SearchTextOf(T row) =>
        TextMatch.Fold(string.Join('\t', columns.Select(column => column.Cell(row).Text)));
}
