package devsoa.main.requests;

import java.util.Locale;

/** The lifecycle state of a run or an experiment. */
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

  /** The spelling used in events, logs and meters. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
