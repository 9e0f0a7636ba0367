package devsoa.engine;

import java.util.List;
import java.util.Map;

/**
 * What a model may know about the run that it is part of.
 *
 * @param timeScale wall seconds per unit of model time
 * @param showState whether models are asked to print their state after each transition
 * @param realActivities by name, whether an activity meets the real world or a model of it
 * @param servers the addresses of the run's servers; the first coordinates
 */
public record RunEnvironment(
    Mode mode,
    long seed,
    double timeScale,
    boolean showState,
    Map<String, Boolean> realActivities,
    List<String> servers) {

  /** Logical time in one process. */
  public static final RunEnvironment DEFAULT =
      new RunEnvironment(Mode.LOGICAL, 0, 1, false, Map.of(), List.of("local"));

  /** The kind of time in which the run is simulated. */
  public enum Mode {
    LOGICAL,
    REAL_TIME,
    /** A recorded real-time run: activities and drivers stay idle, as their input is recorded. */
    REPLAY
  }
}
