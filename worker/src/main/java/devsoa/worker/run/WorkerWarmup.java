package devsoa.worker.run;

import devsoa.api.KernelBridge;
import devsoa.engine.AtomicInvoker;
import devsoa.engine.ModelNetwork;
import devsoa.engine.message.Tag;
import devsoa.protocol.CurrentStepFile;
import devsoa.protocol.Frame;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.RunOptions;
import devsoa.protocol.SideEffectSummary;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.protocol.codec.FrameCodec;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.placement.Partitioner;
import devsoa.worker.reflection.IdentityHashWriter;
import devsoa.worker.run.logical.LogicalPartition;
import devsoa.worker.run.partition.EventBuffer;
import devsoa.worker.run.partition.PartitionContext;
import devsoa.worker.run.partition.TransitionWatchdog;
import devsoa.worker.serialization.ModelSerializer;
import genDevs.modeling.atomic;
import genDevs.modeling.digraph;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import simView.ViewableAtomic;
import simView.ViewableDigraph;

/** Loads the classes and data that every run needs, to speed up a worker's first run. */
final class WorkerWarmup {
  /** The JIT compiles a method after 200 calls. */
  private static final int SAMPLE_ATOMICS = 1000;

  private WorkerWarmup() {}

  /** Skips the remaining steps once a request is waiting. */
  static void runWhileIdle(InputStream requests) throws IOException, DamagedFrameException {
    loadCodecs();
    List<Runnable> steps =
        List.of(
            ModelLoader::warmUp,
            JvmLeakCheck::new,
            () -> IdentityHashWriter.setIfAbsent(new Object(), 1),
            WorkerWarmup::setUpSampleModel);
    for (Runnable step : steps) {
      if (requests.available() == 0) {
        step.run();
      }
    }
  }

  /** No function of the sample runs, so that its class stays out of the kernel's type profiles. */
  private static void setUpSampleModel() {
    digraph root = new ViewableDigraph("sample");
    root.addInport("in");
    for (int i = 0; i < SAMPLE_ATOMICS; i++) {
      atomic child = new ViewableAtomic(Integer.toString(i));
      child.addInport("in");
      child.addOutport("out");
      root.add(child);
      root.addCoupling(root, "in", child, "in");
    }
    ModelNetwork network = new ModelNetwork(KernelBridge.build(root, warning -> {}), 0);
    RunOptions options = new RunOptions.Builder().build();
    try (ModelLoader loader = new ModelLoader(List.of())) {
      var serializer = new ModelSerializer(loader);
      var events = new EventBuffer(new AtomicInvoker());
      Partitioner.place(network, loader, serializer, options, 1, List.of(), events::warn);
      var unused =
          new LogicalPartition(
              PartitionContext.of(network, options, List.of(""), serializer, events),
              null,
              new SideEffectSummary(false, List.of()),
              new TransitionWatchdog(),
              CurrentStepFile.unmapped());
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
