package devsoa.swing.widgets;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Remembers what a view last showed, so that it rebuilds only when that changes. */
public final class ChangeDetector {
  private @Nullable List<Object> last;

  /** Whether these values differ from those of the call before. */
  public boolean changed(@Nullable Object... values) {
    List<Object> now = Arrays.asList(values);
    boolean changed = !now.equals(last);
    last = now;
    return changed;
  }
}
