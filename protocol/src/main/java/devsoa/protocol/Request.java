package devsoa.protocol;

import devsoa.engine.message.Tag;
import java.util.List;
import java.util.Optional;

/**
 * What a worker is asked to do. Any request may be answered by {@link Reply.Failed}.
 *
 * <p>A run begins with {@link Open} to every worker. The first worker gets {@link Build}, or else a
 * snapshot by {@link WriteChunk} and then {@link Restore}. Each other partition is then copied from
 * it by {@link ReadChunk} and {@link WriteChunk}, and loaded by {@link LoadPartition}. All workers
 * {@link Initialize}. Logical time then passes by {@link Output} and {@link Advance}; real time by
 * {@link WarmUp}, {@link ReadClock} and {@link SetTimeMapping}. {@link Finish} ends the run, and
 * the worker may be opened again.
 */
public sealed interface Request extends Frame {
  /**
   * Sent by the worker's own server. Answered by {@link Reply.Done}.
   *
   * @param classPath the model's classes, jars and resources, as the worker sees them
   * @param writableFolders the folders in which the model can write, the working directory first
   * @param partition this partition's index in {@code servers}
   * @param transitionSeconds how long one function of the model may take
   * @param maxFrameBytes the largest frame that the server will take
   */
  record Open(
      List<String> classPath,
      List<String> writableFolders,
      int partition,
      List<String> servers,
      double transitionSeconds,
      int maxFrameBytes)
      implements Request {}

  /** Asks for the reply that follows a {@link Reply.Working}. It never reaches the worker. */
  record Await() implements Request {}

  /** Constructs the root and places its components. Answered by {@link Reply.Built}. */
  record Build(String root, List<String> args, RunOptions options) implements Request {}

  /**
   * Loads the snapshot written so far, and places its components. Answered by {@link Reply.Built}
   * or {@link Reply.NoSnapshot}.
   *
   * @param keptPartitions for each partition of the snapshot, the partition in which its atomics
   *     stay unless they are assigned, or -1 to place them anew; empty to place all anew
   */
  record Restore(RunOptions options, List<Integer> keptPartitions) implements Request {}

  /**
   * Saves the partition between two steps. Answered by the first {@link Reply.Chunk}, or by {@link
   * Reply.NoSnapshot}. A snapshot is the chunks of all partitions, joined in order.
   *
   * @param now the tag of the run's latest step
   */
  record TakeSnapshot(Tag now) implements Request {}

  /** Asks for the next chunk after {@link TakeSnapshot}. Answered by {@link Reply.Chunk}. */
  record ReadSnapshotChunk() implements Request {}

  /** Asks for the next chunk of a serialized partition. Answered by {@link Reply.Chunk}. */
  record ReadChunk(int partition) implements Request {}

  /** Gives the next chunk of a partition or a snapshot. Answered by {@link Reply.Done}. */
  record WriteChunk(OpaqueBytes bytes) implements Request {}

  /** Deserializes the chunks written so far. Answered by {@link Reply.Done}. */
  record LoadPartition(
      RunOptions options, SideEffectSummary sideEffects, List<EncodedTestInput> coupledTestInputs)
      implements Request {}

  /** Asks for at most that many components. Answered by {@link Reply.Described}. */
  record Describe(int limit) implements Request {}

  /**
   * Initializes this partition's atomics, or resumes them if they come from a snapshot. Answered by
   * {@link Reply.Stepped}; in real time, by {@link Reply.DoneWithEvents}.
   */
  record Initialize() implements Request {}

  /**
   * Collects the outputs of a step in which other partitions are imminent too. Answered by {@link
   * Reply.Stepped}.
   *
   * @param iteration the number of iterations before this step
   */
  record Output(Tag tag, long iteration) implements Request {}

  /**
   * Delivers inputs and makes the transitions at {@code tag}, if one is given. Then runs ahead
   * while it stays strictly below {@code horizon}, sends nothing to another partition, changes no
   * structure, and has not reached {@code lastIteration}. It may stop sooner, to deliver what the
   * model has printed. Answered by {@link Reply.Stepped}.
   *
   * @param iteration the number of iterations so far, including the step at {@code tag}
   */
  record Advance(
      Optional<Tag> tag,
      List<EncodedMessage> inputs,
      long iteration,
      Tag horizon,
      long lastIteration)
      implements Request {}

  /**
   * Applies the structure changes of one step: the given ones, from other partitions, and the
   * worker's own. Answered by {@link Reply.Stepped}.
   */
  record Restructure(List<EncodedStructureChange> changes, long iteration) implements Request {}

  /**
   * Schedules outside input. Answered by {@link Reply.Stepped} in logical time, and otherwise by
   * {@link Reply.DoneWithEvents}. The outcome is an {@link Event.Injected}: in the reply or, once
   * real time has started, in a report.
   */
  record Inject(Tag tag, String component, String port, Value value) implements Request {}

  /** Starts or stops {@link Event.State} events. Answered by {@link Reply.DoneWithEvents}. */
  record Watch(boolean on) implements Request {}

  /** Exercises the links to other servers. Answered by {@link Reply.Done}. */
  record WarmUp() implements Request {}

  /**
   * Answered at once by {@link Reply.Clock}.
   *
   * @param offset the best estimate so far of this worker's clock less the coordinator's, in
   *     nanoseconds
   */
  record ReadClock(Optional<Long> offset) implements Request {}

  /**
   * Starts, pauses or resumes real time. Instants are nanoseconds on the coordinator's clock.
   * Answered by {@link Reply.Done}.
   *
   * @param start the instant that wall times count from
   * @param origin the instant of model time 0, which each pause postpones
   * @param holdAt no event after this model time happens until the next such request
   */
  record SetTimeMapping(long start, long origin, double holdAt) implements Request {}

  /** Answered by {@link Reply.Finished}. */
  record Finish() implements Request {}

  /**
   * The per-simulator protocol of DEVS/SOA, in which the caller coordinates. After {@link Open},
   * each is answered by {@link Reply.Simulator}.
   */
  sealed interface PerSimulator extends Request {
    /** The simulator's name within its run. */
    String key();
  }

  /** A simulator for a component of a root model, by its path with or without the root's name. */
  record NewSimulator(String key, String root, List<String> args, String component)
      implements PerSimulator {}

  /** A simulator for a component that {@link GetState} gave. */
  record RestoreSimulator(String key, OpaqueBytes state) implements PerSimulator {}

  record InitializeSimulator(String key, double time) implements PerSimulator {}

  /** Keeps a value for the next {@link Deltfcn}. */
  record ReceiveInput(String key, String port, Value value) implements PerSimulator {}

  /** Runs the output function if the simulator is imminent at that time. */
  record Lambda(String key, double time) implements PerSimulator {}

  /** Makes the transition that is called for at that time, if any. */
  record Deltfcn(String key, double time) implements PerSimulator {}

  /** Changes nothing: for getOutput, getTN and getTA. */
  record QuerySimulator(String key) implements PerSimulator {}

  /** Serializes the simulator's component. */
  record GetState(String key) implements PerSimulator {}

  record Exit(String key) implements PerSimulator {}
}
