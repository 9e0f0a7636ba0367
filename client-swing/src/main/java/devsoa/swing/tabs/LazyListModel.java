package devsoa.swing.tabs;

import java.util.List;
import java.util.function.IntFunction;
import javax.swing.AbstractListModel;

/** A list model that fetches an item only when asked, and keeps the selection when it changes. */
final class LazyListModel<T> extends AbstractListModel<T> {
  private IntFunction<T> itemAt = List.<T>of()::get;
  private int size;

  void show(int nextSize, IntFunction<T> nextItemAt) {
    int before = size;
    itemAt = nextItemAt;
    size = nextSize;
    if (size > before) {
      fireIntervalAdded(this, before, size - 1);
    } else if (size < before) {
      fireIntervalRemoved(this, size, before - 1);
    }
    fireContentsChanged(this, 0, Math.max(0, size - 1));
  }

  @Override
  public int getSize() {
    return size;
  }

  @Override
  public T getElementAt(int index) {
    return itemAt.apply(index);
  }
}
