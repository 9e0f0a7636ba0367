package devsoa.client.results;

import java.util.Locale;

/** The lifecycle state of a run or an experiment. */
public enum RunState {
  QUEUED,
  /** Being compiled and set up. */
  STARTING,
  RUNNING,
  PAUSED,
  FINISHED,
  FAILED,
  CANCELLED;

  public boolean hasEnded() {
    return this == FINISHED || this == FAILED || this == CANCELLED;
  }

  /** The spelling used in reports. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
