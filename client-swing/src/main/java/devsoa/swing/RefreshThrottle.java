package devsoa.swing;

import javax.swing.SwingUtilities;
import javax.swing.Timer;

/**
 * Limits how often the views refresh. The first change after an idle period refreshes at once, and
 * later changes at most ten times a second. The delay grows to twice the time that refreshing and
 * painting took, up to one second, so that they use about a third of the UI thread at most.
 */
final class RefreshThrottle {
  private static final int MIN_DELAY_MILLIS = 100;

  private final Runnable refresh;
  private final Timer delayTimer = new Timer(MIN_DELAY_MILLIS, event -> refreshIfRequested());
  private boolean throttled;
  private boolean requested;

  RefreshThrottle(Runnable refresh) {
    this.refresh = refresh;
    delayTimer.setRepeats(false);
  }

  void request() {
    requested = true;
    if (!throttled) {
      throttled = true;
      SwingUtilities.invokeLater(this::refreshIfRequested);
    }
  }

  private void refreshIfRequested() {
    throttled = requested;
    if (requested) {
      requested = false;
      long begun = System.nanoTime();
      try {
        refresh.run();
      } finally {
        // This runs after the repaints that the refresh has queued.
        SwingUtilities.invokeLater(
            () -> {
              long millis = (System.nanoTime() - begun) / 1_000_000;
              delayTimer.setInitialDelay(
                  (int) Math.max(MIN_DELAY_MILLIS, Math.min(1000, 2 * millis)));
              delayTimer.restart();
            });
      }
    }
  }
}
