package devsoa.worker.run;

import devsoa.engine.message.Tag;
import devsoa.protocol.Frame;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.RunOptions;
import devsoa.protocol.SideEffectSummary;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.protocol.codec.FrameCodec;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.reflection.IdentityHashWriter;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

/** Loads the classes and data that every run needs, to speed up a worker's first run. */
final class WorkerWarmup {
  private WorkerWarmup() {}

  /** Skips the remaining steps once a request is waiting. */
  static void runWhileIdle(InputStream requests) throws IOException, DamagedFrameException {
    loadCodecs();
    List<Runnable> steps =
        List.of(
            ModelLoader::warmUp,
            JvmLeakCheck::new,
            () -> IdentityHashWriter.setIfAbsent(new Object(), 1));
    for (Runnable step : steps) {
      if (requests.available() == 0) {
        step.run();
      }
    }
  }

  private static void loadCodecs() throws DamagedFrameException {
    var sideEffects = new SideEffectSummary(false, List.of());
    List<Frame> commonFrames =
        List.of(
            new Request.Open(List.of(""), List.of(), 0, List.of(""), 0, 0),
            new Request.Build("", List.of(), new RunOptions.Builder().build()),
            new Reply.Built("", List.of(), List.of(), 0, sideEffects, List.of()),
            new Request.Advance(Optional.empty(), List.of(), 0, Tag.NEVER, 0),
            new Reply.Stepped(Tag.START, Tag.NEVER, 0, List.of(), List.of(), List.of(), List.of()));
    for (Frame frame : commonFrames) {
      FrameCodec.decodeFrame(Frame.class, FrameCodec.encode(frame));
    }
  }
}
