package devsoa.main.requests;

import java.util.Locale;

/** Where a run or an experiment is in its life. */
public enum State {
  QUEUED,
  STARTING,
  RUNNING,
  PAUSED,
  FINISHED,
  FAILED,
  CANCELLED;

  public boolean ended() {
    return this == FINISHED || this == FAILED || this == CANCELLED;
  }

  /** As users see it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
