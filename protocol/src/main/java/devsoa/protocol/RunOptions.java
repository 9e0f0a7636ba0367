package devsoa.protocol;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a run is to go, as far as its workers need to know. Start from a {@link Builder}.
 *
 * @param replay a recording to run again, in logical time; its run has one server
 * @param until the last model time whose events happen
 * @param timeScale wall seconds per unit of model time
 * @param window the confluent window, in seconds
 * @param threads how many transitions a worker may make side by side
 * @param maxIterationsAtInstant after this many at one model time, the run fails
 * @param realActivities by name, whether an activity is real or simulated
 * @param assignments from a path below the root to a server's position, from 0
 */
public record RunOptions(
    boolean realTime,
    Optional<Recording> replay,
    double until,
    double timeScale,
    double window,
    boolean keepAlive,
    boolean failOnLate,
    boolean trace,
    boolean watch,
    boolean showState,
    long seed,
    int threads,
    int maxIterationsAtInstant,
    boolean dropLinkDelays,
    Map<String, Boolean> realActivities,
    List<Injection> injections,
    List<Tap> taps,
    PlacementStrategy placement,
    Map<String, Integer> assignments) {

  public static final int DEFAULT_MAX_ITERATIONS_AT_INSTANT = 100_000;

  /** How components that are not assigned are spread. */
  public enum PlacementStrategy {
    ROUND_ROBIN,
    CLUSTERED
  }

  /**
   * An output port that a driver listens to.
   *
   * @param component an atomic's path below the root; empty for the root itself
   */
  public record Tap(String component, String port) {}

  /** The defaults, to be changed field by field. */
  public static final class Builder {
    public boolean realTime;
    public Optional<Recording> replay = Optional.empty();
    public double until = Double.POSITIVE_INFINITY;
    public double timeScale = 1;
    public double window = 0.010;
    public boolean keepAlive;
    public boolean failOnLate;
    public boolean trace;
    public boolean watch;
    public boolean showState;
    public long seed;
    public int threads = 1;
    public int maxIterationsAtInstant = DEFAULT_MAX_ITERATIONS_AT_INSTANT;
    public boolean dropLinkDelays;
    public Map<String, Boolean> realActivities = Map.of();
    public List<Injection> injections = List.of();
    public List<Tap> taps = List.of();
    public PlacementStrategy placement = PlacementStrategy.ROUND_ROBIN;
    public Map<String, Integer> assignments = Map.of();

    public RunOptions build() {
      return new RunOptions(
          realTime,
          replay,
          until,
          timeScale,
          window,
          keepAlive,
          failOnLate,
          trace,
          watch,
          showState,
          seed,
          threads,
          maxIterationsAtInstant,
          dropLinkDelays,
          realActivities,
          injections,
          taps,
          placement,
          assignments);
    }
  }
}
