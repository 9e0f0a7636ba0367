package devsoa.swing.widgets;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.swing.rundata.DisplayFormat;
import java.awt.Component;
import java.awt.KeyboardFocusManager;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;
import javax.swing.SwingConstants;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.TableCellRenderer;
import javax.swing.table.TableColumn;
import org.jspecify.annotations.Nullable;

/**
 * A table that shows a list, with a function for each column. Only visible rows are read, so the
 * list may be lazy.
 */
public final class ListTable<T> extends JTable {
  private static final int MAX_COPIED_ROWS = 100_000;

  /** A column with a relative width, aligned right if it holds numbers. */
  public record Column<T>(String title, int width, boolean numeric, Function<T, String> text) {
    public static <T> Column<T> text(String title, int width, Function<T, String> text) {
      return new Column<>(title, width, false, text);
    }

    public static <T> Column<T> number(String title, int width, Function<T, String> text) {
      return new Column<>(title, width, true, text);
    }
  }

  private final RowModel rows = new RowModel();
  private List<Column<T>> columns = List.of();
  private List<T> items = List.of();
  private int size;

  private final class RowModel extends AbstractTableModel {
    @Override
    public int getRowCount() {
      return size;
    }

    @Override
    public int getColumnCount() {
      return columns.size();
    }

    @Override
    public String getColumnName(int column) {
      return columns.get(column).title();
    }

    @Override
    public Object getValueAt(int row, int column) {
      return columns.get(column).text().apply(items.get(row));
    }
  }

  public ListTable(String name, List<Column<T>> columns) {
    Widgets.named(this, name);
    setModel(rows);
    setFillsViewportHeight(true);
    setSelectionMode(ListSelectionModel.SINGLE_INTERVAL_SELECTION);
    getTableHeader().setReorderingAllowed(false);
    setColumns(columns);
    restoreTabTraversal(this);
    Widgets.onCopy(this, this::selectedText);
  }

  /** Makes the Tab key move to the next control instead of the next cell. */
  public static void restoreTabTraversal(JComponent component) {
    component.setFocusTraversalKeys(KeyboardFocusManager.FORWARD_TRAVERSAL_KEYS, null);
    component.setFocusTraversalKeys(KeyboardFocusManager.BACKWARD_TRAVERSAL_KEYS, null);
  }

  public void setColumns(List<Column<T>> next) {
    columns = next;
    rows.fireTableStructureChanged();
    for (int i = 0; i < next.size(); i++) {
      int side = next.get(i).numeric() ? SwingConstants.RIGHT : SwingConstants.LEFT;
      DefaultTableCellRenderer cells = new DefaultTableCellRenderer();
      cells.setHorizontalAlignment(side);
      TableColumn column = getColumnModel().getColumn(i);
      column.setMinWidth(getFontMetrics(getFont()).stringWidth(next.get(i).title()) + scale(34));
      column.setPreferredWidth(scale(next.get(i).width()));
      column.setCellRenderer(cells);
      column.setHeaderRenderer(
          (table, title, selected, focused, row, columnIndex) -> {
            TableCellRenderer defaultRenderer = table.getTableHeader().getDefaultRenderer();
            Component header =
                defaultRenderer.getTableCellRendererComponent(
                    table, title, selected, focused, row, columnIndex);
            ((JLabel) header).setHorizontalAlignment(side);
            return header;
          });
    }
  }

  /** Shows these items, and keeps the selection. */
  public void show(List<T> next) {
    int before = size;
    items = next;
    size = next.size();
    if (size > before) {
      rows.fireTableRowsInserted(before, size - 1);
    } else if (size < before) {
      rows.fireTableRowsDeleted(size, before - 1);
    }
    repaint();
  }

  public Optional<T> selected() {
    int row = getSelectionModel().getMinSelectionIndex();
    return row < 0 || row >= size ? Optional.empty() : Optional.of(items.get(row));
  }

  @Override
  public @Nullable String getToolTipText(MouseEvent event) {
    int row = rowAtPoint(event.getPoint());
    int column = columnAtPoint(event.getPoint());
    String text = row < 0 || column < 0 ? "" : rows.getValueAt(row, column).toString();
    boolean clipped =
        !text.isEmpty()
            && getFontMetrics(getFont()).stringWidth(text) + scale(32)
                > getCellRect(row, column, false).width;
    return clipped ? DisplayFormat.truncate(text, 200) : null;
  }

  private String selectedText() {
    int[] selected = getSelectedRows();
    String text =
        IntStream.of(selected)
            .limit(MAX_COPIED_ROWS)
            .mapToObj(items::get)
            .map(
                item ->
                    columns.stream()
                        .map(column -> column.text().apply(item))
                        .collect(Collectors.joining("\t", "", "\n")))
            .collect(Collectors.joining());
    return selected.length > MAX_COPIED_ROWS
        ? text + "Export the trace for the other rows.\n"
        : text;
  }
}
