package devsoa.swing.widgets;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Detects changes in the values that a view depends on, so that it rebuilds only then. */
public final class ChangeDetector {
  private @Nullable List<Object> last;

  /** Whether these values differ from those of the previous call. The first call returns true. */
  public boolean changed(@Nullable Object... values) {
    List<Object> now = Arrays.asList(values);
    boolean changed = !now.equals(last);
    last = now;
    return changed;
  }
}
