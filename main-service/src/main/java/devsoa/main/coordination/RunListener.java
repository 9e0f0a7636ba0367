package devsoa.main.coordination;

import devsoa.main.history.LiveInput;
import devsoa.main.history.OutputMark;
import devsoa.main.history.Position;
import devsoa.main.history.Recovery;
import devsoa.main.history.Snapshot;
import devsoa.protocol.Event;
import devsoa.protocol.Injection;
import devsoa.protocol.Reply;
import devsoa.simulation.partitions.Partition;
import devsoa.simulation.workers.WrittenFile;
import java.util.List;

/**
 * Receives the results of a run, on the thread that called {@link RunController#run}. Blocking
 * delays the run. An exception ends the run on every server, and is then thrown by {@code run}.
 */
public interface RunListener {
  /** The model is placed on these servers. Called again after a recovery or a move. */
  default void built(Reply.Built built, List<String> servers) {}

  /** Every partition is initialized, and the simulation is about to start. */
  default void started() {}

  /** An input was injected into the live run. An exception fails that injection, not the run. */
  default void injected(Injection injection, InjectionReceipt receipt) {}

  /** Events in their final order, with each distinct warning only once. */
  default void events(List<Event> events) {}

  /**
   * The files that the model wrote on a server, to be copied from {@code source} during this call.
   * Called however the run ended.
   */
  default void files(String server, List<WrittenFile> files, Partition source) {}

  /** A line for the user about resuming, recovering or moving. */
  default void notice(String text) {}

  default void recovered(Recovery recovery) {}

  /** Events of a run that can be continued, and the end of its output with them. May be empty. */
  default void events(List<Event> events, OutputMark end) {
    if (!events.isEmpty()) {
      events(events);
    }
  }

  /** The run has come further than ever before. Called when output is due, and when it waits. */
  default void reached(Position position) {}

  /** Whether the listener stores snapshots, so that even a run on one server should take them. */
  default boolean storesSnapshots() {
    return false;
  }

  /** An injection has become part of the run's history. */
  default void inputLogged(LiveInput input) {}

  /** The previous snapshot's file is deleted after this returns. */
  default void snapshotTaken(Snapshot snapshot) {}
}
