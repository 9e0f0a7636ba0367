package devsoa.main.coordination;

import devsoa.protocol.Event;
import devsoa.protocol.Reply;
import devsoa.simulation.partitions.Partition;
import devsoa.simulation.workers.WrittenFile;
import java.util.List;

/**
 * Told what a run yields, on the thread that called {@link RunController#run}. Blocking holds the
 * run back. An exception ends the run on every server, and is then thrown by {@code run}.
 */
public interface RunListener {
  /** The root is built and placed. Its events come through {@link #events}. */
  default void built(Reply.Built built) {}

  /** Every server is ready, and time is about to pass. */
  default void started() {}

  /** Events in their final order. A warning comes once. */
  default void events(List<Event> events) {}

  /**
   * What the model wrote on the server at that position, however the run ended, to be copied from
   * its share.
   */
  default void files(int server, List<WrittenFile> files, Partition share) {}
}
