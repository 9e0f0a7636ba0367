package devsoa.main.requests;

import java.util.Locale;

/** Where a run or an experiment is in its life. */
public enum LifecycleState {
  QUEUED,
  STARTING,
  RUNNING,
  PAUSED,
  FINISHED,
  FAILED,
  CANCELLED;

  public boolean hasEnded() {
    return this == FINISHED || this == FAILED || this == CANCELLED;
  }

  /** As users see it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
