package devsoa.swing;

import javax.swing.SwingUtilities;
import javax.swing.Timer;

/**
 * Brings the views up to date after a change: at once if they have rested, and otherwise ten times
 * a second at most. The rest grows with the time that refreshing and painting took, so they never
 * get more than a third of the event thread.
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
        // This runs after the painting that the refresh asked for.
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
