package devsoa.simulation.partitions;

import devsoa.protocol.Frame;
import devsoa.protocol.Request;
import devsoa.protocol.codec.FrameCodec;
import devsoa.simulation.workers.WrittenFile;
import java.util.List;

/** A partition on the coordinator's own server. Frames are passed by method calls. */
final class LocalPartition extends AbstractPartition {
  private final PartitionRegistry registry;
  private final HostedPartition hosted;

  LocalPartition(PartitionRegistry registry, PartitionSpec spec) {
    super(spec);
    this.registry = registry;
    hosted = registry.open(spec, /* leased= */ false);
    hosted.setCoordinatorSink(this);
  }

  @Override
  void sendRequest(Request request) {
    // A Build holds the run's whole recording, which the limit on HTTP requests has bounded.
    hosted.onRequest(
        FrameCodec.encode(request), /* sizeLimited= */ !(request instanceof Request.Build));
  }

  @Override
  void sendOnReportLink(Frame frame) {
    hosted.onReportLinkFrame(frame);
  }

  @Override
  public List<WrittenFile> files() {
    return hosted.outputFiles().files();
  }

  @Override
  byte[] readFile(String path, long offset) {
    return hosted.outputFiles().read(path, offset);
  }

  @Override
  public void close() {
    registry.close(spec().attemptId(), spec().index());
    end(spec().closed());
  }
}
