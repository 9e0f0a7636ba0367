package devsoa.main.coordination;

import devsoa.simulation.Share;
import devsoa.simulation.WrittenFile;
import devsoa.worker.protocol.Event;
import devsoa.worker.protocol.Reply;
import java.util.List;

/**
 * Told what a run yields, on the thread that called {@link Coordination#run}. Blocking holds the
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
  default void files(int server, List<WrittenFile> files, Share share) {}
}
