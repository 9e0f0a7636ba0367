package devsoa.client.results;

import java.util.Locale;

/** How far a run or an experiment has come. */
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

  /** As reports spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
