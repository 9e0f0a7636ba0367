package devsoa.simulation.partitions;

import devsoa.protocol.PushFrame;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.simulation.FarmException;
import devsoa.simulation.workers.WrittenFile;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * A coordinator's handle on one partition of a run, whose worker has had {@link Request.Open}.
 * Every method but {@link #close} throws {@link FarmException}, and all but {@link #call} are
 * thread-safe.
 */
public interface Partition extends AutoCloseable {
  /**
   * Has the worker handle a request exactly once, however often the connection breaks.
   *
   * <p>After {@link Reply.Working} the caller sends {@link Request.Await} until another reply
   * comes, or closes the partition. No other request may be sent until then.
   *
   * @param whileWaiting run once a second while no reply comes, as when a large frame crosses a
   *     slow link. If it throws, the caller may only close the partition or fetch its files.
   */
  Reply call(Request request, Runnable whileWaiting);

  default Reply call(Request request) {
    return call(request, () -> {});
  }

  /**
   * The reports that have come since the last poll. If there are none it waits for one, for no
   * longer than {@code wait}. Taking reports gives the worker credit for more. If the worker has
   * died, its last reports are returned first, and the next poll throws.
   */
  List<PushFrame.Report> poll(Duration wait);

  /** Waits until all reports that the worker has sent so far can be polled without waiting. */
  void flushReports();

  /**
   * The files that the model made or changed in its working directory. Ask after the last {@link
   * #call}: if there are any, this ends the worker. It works after the worker has died too.
   */
  List<WrittenFile> files();

  /** Copies one of the {@link #files}. */
  void copy(String path, OutputStream out) throws IOException;

  /**
   * Completes, normally, when the server, its worker or one of its links is lost, even while no
   * call is made. A worker that has already reported its failure in a reply or a report is not
   * lost.
   */
  CompletableFuture<FarmException> lost();

  /**
   * Completes when the partition's server is being drained, even while no call is made. It never
   * completes in real time, or on the coordinator's own server, since such a partition cannot move.
   */
  CompletableFuture<Void> draining();

  /**
   * Frees the partition, and makes calls that are under way throw. A worker that answered {@link
   * Request.Finish} as reusable is kept for the same user and model; any other is killed.
   */
  @Override
  void close();
}
