package devsoa.protocol;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The options of a run, as the coordinator and every worker get them. {@link Builder} has the
 * defaults. A boolean or numeric option is filled from the element of the XSD's {@code RunOptions}
 * that has its name.
 *
 * @param replay a recording to run again, in logical time and on one server
 * @param iterations the most iterations to run; {@link Long#MAX_VALUE} for no limit
 * @param until the last model time whose events happen
 * @param timeScale wall seconds per unit of model time
 * @param window the confluent window, in seconds
 * @param maxLag the run fails if a partition falls this many seconds behind the clock
 * @param freshSeed whether the user gave no seed, so that the seed is from {@link RunSeeds#fresh}
 * @param checkpoint whether the run is saved when it ends or is cancelled
 * @param failOnServerLoss whether a lost server ends a run in logical time
 * @param threads how many transitions a worker may make in parallel
 * @param maxIterationsAtInstant the run fails after this many iterations at one model time
 * @param realActivities for each named activity, true if it is real and false if it is simulated
 * @param assignments from a path below the root to the index of a partition
 */
public record RunOptions(
    boolean realTime,
    Optional<Recording> replay,
    long iterations,
    double until,
    boolean startPaused,
    double timeScale,
    double window,
    boolean keepAlive,
    boolean failOnLate,
    double maxLag,
    boolean trace,
    boolean watch,
    boolean showState,
    long seed,
    boolean freshSeed,
    boolean checkpoint,
    boolean failOnServerLoss,
    int threads,
    int maxIterationsAtInstant,
    boolean dropLinkDelays,
    Map<String, Boolean> realActivities,
    List<Injection> injections,
    List<IoDriverSpec> drivers,
    PlacementStrategy placement,
    Map<String, Integer> assignments) {

  /** How components without an assignment are spread over the partitions. */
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

  /** The output ports of all drivers, each listed once. */
  public List<Tap> taps() {
    return drivers.stream()
        .flatMap(driver -> driver.outputs().stream().map(port -> new Tap(driver.component(), port)))
        .distinct()
        .toList();
  }

  public RunOptions withAssignments(Map<String, Integer> others) {
    return new RunOptions(
        realTime,
        replay,
        iterations,
        until,
        startPaused,
        timeScale,
        window,
        keepAlive,
        failOnLate,
        maxLag,
        trace,
        watch,
        showState,
        seed,
        freshSeed,
        checkpoint,
        failOnServerLoss,
        threads,
        maxIterationsAtInstant,
        dropLinkDelays,
        realActivities,
        injections,
        drivers,
        placement,
        others);
  }

  /** The default of each option. Assign the fields that differ, and then call {@link #build}. */
  public static final class Builder {
    public boolean realTime;
    public Optional<Recording> replay = Optional.empty();
    public long iterations = Long.MAX_VALUE;
    public double until = Double.POSITIVE_INFINITY;
    public boolean startPaused;
    public double timeScale = 1;
    public double window = 0.010;
    public boolean keepAlive;
    public boolean failOnLate;
    public double maxLag = Double.POSITIVE_INFINITY;
    public boolean trace;
    public boolean watch;
    public boolean showState;
    public long seed;
    public boolean freshSeed;
    public boolean checkpoint;
    public boolean failOnServerLoss;
    public int threads = 1;
    public int maxIterationsAtInstant = 100_000;
    public boolean dropLinkDelays;
    public Map<String, Boolean> realActivities = Map.of();
    public List<Injection> injections = List.of();
    public List<IoDriverSpec> drivers = List.of();
    public PlacementStrategy placement = PlacementStrategy.ROUND_ROBIN;
    public Map<String, Integer> assignments = Map.of();

    public RunOptions build() {
      return new RunOptions(
          realTime,
          replay,
          iterations,
          until,
          startPaused,
          timeScale,
          window,
          keepAlive,
          failOnLate,
          maxLag,
          trace,
          watch,
          showState,
          seed,
          freshSeed,
          checkpoint,
          failOnServerLoss,
          threads,
          maxIterationsAtInstant,
          dropLinkDelays,
          realActivities,
          injections,
          drivers,
          placement,
          assignments);
    }
  }
}
