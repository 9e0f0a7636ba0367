package devsoa.swing;

import javax.swing.SwingUtilities;
import javax.swing.Timer;

/**
 * Brings the views up to date after a change: at once if they have rested, and otherwise ten times
 * a second at most. The rest grows with the time that refreshing and painting took, so they never
 * get more than a third of the event thread.
 */
final class Refresher {
  private static final int LEAST_REST_MILLIS = 100;

  private final Runnable refresh;
  private final Timer rest = new Timer(LEAST_REST_MILLIS, event -> wake());
  private boolean resting;
  private boolean asked;

  Refresher(Runnable refresh) {
    this.refresh = refresh;
    rest.setRepeats(false);
  }

  void ask() {
    asked = true;
    if (!resting) {
      resting = true;
      SwingUtilities.invokeLater(this::wake);
    }
  }

  private void wake() {
    resting = asked;
    if (asked) {
      asked = false;
      long begun = System.nanoTime();
      try {
        refresh.run();
      } finally {
        // This runs after the painting that the refresh asked for.
        SwingUtilities.invokeLater(
            () -> {
              long millis = (System.nanoTime() - begun) / 1_000_000;
              rest.setInitialDelay((int) Math.max(LEAST_REST_MILLIS, Math.min(1000, 2 * millis)));
              rest.restart();
            });
      }
    }
  }
}
