package devsoa.swing.widgets;

import devsoa.swing.rundata.DisplayFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.DefaultComboBoxModel;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JComboBox;
import org.jspecify.annotations.Nullable;

/** A combo box that reports only the user's selections, and not changes to its items. */
public final class ListComboBox<T> extends JComboBox<T> {
  private boolean updating;
  private List<T> items = List.of();

  public ListComboBox(String name, Function<T, String> label, Consumer<T> onSelect) {
    Widgets.named(this, name);
    setMaximumRowCount(16);
    DefaultListCellRenderer renderer = new DefaultListCellRenderer();
    setRenderer(
        (list, item, index, selected, focused) -> {
          String text = item == null ? " " : DisplayFormat.truncate(label.apply(item), 100);
          return renderer.getListCellRendererComponent(list, text, index, selected, focused);
        });
    addActionListener(
        event -> {
          if (!updating && getSelectedIndex() >= 0) {
            onSelect.accept(getItemAt(getSelectedIndex()));
          }
        });
  }

  /**
   * Replaces the items, and selects {@code selection}, or the current item if that is null. Falls
   * back to the first item.
   */
  public void setItems(List<T> next, @Nullable T selection) {
    updating = true;
    Object wanted = selection == null ? getSelectedItem() : selection;
    if (!next.equals(items)) {
      items = List.copyOf(next);
      DefaultComboBoxModel<T> model = new DefaultComboBoxModel<>();
      model.addAll(items);
      setModel(model);
    }
    int index = items.isEmpty() ? -1 : wanted == null ? 0 : Math.max(0, items.indexOf(wanted));
    if (index != getSelectedIndex()) {
      setSelectedIndex(index);
    }
    updating = false;
  }

  public Optional<T> selected() {
    return Optional.ofNullable(getItemAt(getSelectedIndex()));
  }
}
