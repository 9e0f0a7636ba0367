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

/** A combo box that tells only of what the user picks, and can be refilled silently. */
public final class ListComboBox<T> extends JComboBox<T> {
  private boolean filling;
  private List<T> items = List.of();

  public ListComboBox(String name, Function<T, String> label, Consumer<T> picked) {
    setName(name);
    getAccessibleContext().setAccessibleName(name);
    setMaximumRowCount(16);
    DefaultListCellRenderer plain = new DefaultListCellRenderer();
    setRenderer(
        (list, item, index, selected, focused) -> {
          String text = item == null ? " " : DisplayFormat.truncate(label.apply(item), 100);
          return plain.getListCellRendererComponent(list, text, index, selected, focused);
        });
    addActionListener(
        event -> {
          if (!filling && getSelectedIndex() >= 0) {
            picked.accept(getItemAt(getSelectedIndex()));
          }
        });
  }

  /** Offers these items. Without a wish, the choice stays if it can, or falls on the first. */
  public void setItems(List<T> offered, @Nullable T wish) {
    filling = true;
    Object wanted = wish == null ? getSelectedItem() : wish;
    if (!offered.equals(items)) {
      items = List.copyOf(offered);
      DefaultComboBoxModel<T> model = new DefaultComboBoxModel<>();
      model.addAll(items);
      setModel(model);
    }
    int index = items.isEmpty() ? -1 : wanted == null ? 0 : Math.max(0, items.indexOf(wanted));
    if (index != getSelectedIndex()) {
      setSelectedIndex(index);
    }
    filling = false;
  }

  public Optional<T> selected() {
    return Optional.ofNullable(getItemAt(getSelectedIndex()));
  }
}
