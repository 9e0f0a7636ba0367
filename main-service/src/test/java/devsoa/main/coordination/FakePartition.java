package devsoa.main.coordination;

import devsoa.protocol.PushFrame;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.simulation.FarmException;
import devsoa.simulation.partitions.Partition;
import devsoa.simulation.partitions.PartitionSpec;
import devsoa.simulation.workers.WrittenFile;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;

/** A partition whose replies and reports the test supplies. Polling never waits. */
final class FakePartition implements Partition {
  /** The reports that the next poll returns. */
  final List<PushFrame.Report> arrived = new ArrayList<>();

  /** The reports that arrive only when {@link #flushReports} is called. */
  final List<PushFrame.Report> inTransit = new ArrayList<>();

  Runnable onClose = () -> {};

  private final PartitionSpec spec;
  private final BiFunction<Integer, Request, Reply> worker;
  private final CompletableFuture<FarmException> lost = new CompletableFuture<>();

  /** {@code worker} gets the partition's index and the request. */
  FakePartition(PartitionSpec spec, BiFunction<Integer, Request, Reply> worker) {
    this.spec = spec;
    this.worker = worker;
  }

  @Override
  public Reply call(Request request, Runnable whileWaiting) {
    return worker.apply(spec.index(), request);
  }

  @Override
  public List<PushFrame.Report> poll(Duration wait) {
    List<PushFrame.Report> reports = List.copyOf(arrived);
    arrived.clear();
    return reports;
  }

  @Override
  public void flushReports() {
    arrived.addAll(inTransit);
    inTransit.clear();
  }

  @Override
  public List<WrittenFile> files() {
    return List.of();
  }

  @Override
  public void copy(String path, OutputStream out) {
    throw new AssertionError("A fake partition has no files.");
  }

  @Override
  public CompletableFuture<FarmException> lost() {
    return lost;
  }

  @Override
  public CompletableFuture<Void> draining() {
    return new CompletableFuture<>();
  }

  @Override
  public void close() {
    onClose.run();
  }
}
