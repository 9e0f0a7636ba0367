package devsoa.swing.widgets;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.swing.rundata.DisplayFormat;
import java.awt.Component;
import java.awt.KeyboardFocusManager;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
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

/** A table with a row for each item and a function for each column. It reads only visible rows. */
public final class ListTable<T> extends JTable {
  private static final int MAX_COPIED_ROWS = 100_000;

  private final RowModel rows = new RowModel();
  private final List<Function<T, String>> columns = new ArrayList<>();
  private IntFunction<T> itemAt = List.<T>of()::get;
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
    public Object getValueAt(int row, int column) {
      return columns.get(column).apply(itemAt.apply(row));
    }
  }

  public ListTable(String name) {
    Widgets.named(this, name);
    setModel(rows);
    setFillsViewportHeight(true);
    setSelectionMode(ListSelectionModel.SINGLE_INTERVAL_SELECTION);
    getTableHeader().setReorderingAllowed(false);
    restoreTabTraversal(this);
    Widgets.onCopy(this, this::selectedText);
  }

  /** Makes the Tab key move to the next control instead of the next cell. */
  public static void restoreTabTraversal(JComponent component) {
    component.setFocusTraversalKeys(KeyboardFocusManager.FORWARD_TRAVERSAL_KEYS, null);
    component.setFocusTraversalKeys(KeyboardFocusManager.BACKWARD_TRAVERSAL_KEYS, null);
  }

  /** Adds a left-aligned column with a relative width. */
  public ListTable<T> textColumn(String title, int width, Function<T, String> text) {
    return column(title, width, SwingConstants.LEFT, text);
  }

  /** Adds a right-aligned column with a relative width. */
  public ListTable<T> numberColumn(String title, int width, Function<T, String> text) {
    return column(title, width, SwingConstants.RIGHT, text);
  }

  private ListTable<T> column(String title, int width, int side, Function<T, String> text) {
    DefaultTableCellRenderer cells = new DefaultTableCellRenderer();
    cells.setHorizontalAlignment(side);
    TableColumn column = new TableColumn(columns.size());
    column.setHeaderValue(title);
    column.setMinWidth(getFontMetrics(getFont()).stringWidth(title) + scale(34));
    column.setPreferredWidth(scale(width));
    column.setCellRenderer(cells);
    column.setHeaderRenderer(
        (table, value, selected, focused, row, index) -> {
          TableCellRenderer plain = table.getTableHeader().getDefaultRenderer();
          Component header =
              plain.getTableCellRendererComponent(table, value, selected, focused, row, index);
          ((JLabel) header).setHorizontalAlignment(side);
          return header;
        });
    columns.add(text);
    addColumn(column);
    return this;
  }

  /** Removes all rows and columns. */
  public void reset() {
    show(List.of());
    columns.clear();
    rows.fireTableStructureChanged();
  }

  public void show(List<T> items) {
    show(items.size(), items::get);
  }

  /** Shows other items, and keeps the selection. */
  public void show(int nextSize, IntFunction<T> nextItemAt) {
    int before = size;
    itemAt = nextItemAt;
    size = nextSize;
    if (size > before) {
      rows.fireTableRowsInserted(before, size - 1);
    } else if (size < before) {
      rows.fireTableRowsDeleted(size, before - 1);
    }
    repaint();
  }

  public Optional<T> selected() {
    int row = getSelectionModel().getMinSelectionIndex();
    return row < 0 || row >= size ? Optional.empty() : Optional.of(itemAt.apply(row));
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
    StringBuilder text = new StringBuilder();
    int[] selected = getSelectedRows();
    for (int i = 0; i < Math.min(selected.length, MAX_COPIED_ROWS); i++) {
      T item = itemAt.apply(selected[i]);
      text.append(String.join("\t", columns.stream().map(c -> c.apply(item)).toList()));
      text.append('\n');
    }
    return text
        + (selected.length > MAX_COPIED_ROWS ? "Export the trace for the other rows.\n" : "");
  }
}
