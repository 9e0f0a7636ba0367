package devsoa.worker.run.partition;

import devsoa.engine.Atomic;
import devsoa.engine.AtomicInvoker;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.ModelNetwork;
import devsoa.protocol.RunOptions;
import devsoa.protocol.SideEffectSummary;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.serialization.ModelSerializer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A flat model of {@link TestAtomic}s, named a0, a1 and so on, with a fixed placement. */
public final class TestModel {
  public static final SideEffectSummary NO_SIDE_EFFECTS = new SideEffectSummary(false, List.of());

  public final RunOptions.Builder options = new RunOptions.Builder();
  public final ModelSerializer serializer = new ModelSerializer(new ModelLoader(List.of()));
  private final List<TestAtomic> atomics = new ArrayList<>();
  private final List<Link> couplings = new ArrayList<>();

  public TestAtomic generator(int partition, double period, int outputs) {
    TestAtomic atomic = new TestAtomic(partition, period, outputs);
    atomics.add(atomic);
    return atomic;
  }

  /** Adds a passive atomic that receives the outputs of the given atomics. */
  public TestAtomic receiver(int partition, TestAtomic... sources) {
    TestAtomic receiver = generator(partition, 0, 0);
    for (TestAtomic source : sources) {
      couple(source, receiver);
    }
    return receiver;
  }

  public void couple(TestAtomic from, TestAtomic to) {
    couplings.add(new Link(atomics.indexOf(from), atomics.indexOf(to)));
  }

  public int partitions() {
    return 1 + atomics.stream().mapToInt(atomic -> atomic.partition).max().orElseThrow();
  }

  /** Builds one partition's copy of the structure. */
  public PartitionContext context(int partition) {
    Coupled root = new Coupled("root", null);
    for (TestAtomic behaviour : atomics) {
      Atomic atomic = new Atomic("a" + root.children().size(), null, behaviour);
      atomic.setPartition(behaviour.partition);
      root.add(atomic);
    }
    List<Component> children = root.children();
    for (Link link : couplings) {
      root.couple(children.get(link.from), "out", children.get(link.to), "in");
    }
    return PartitionContext.of(
        new ModelNetwork(root, partition),
        options.build(),
        IntStream.range(0, partitions()).mapToObj(i -> "server" + i).toList(),
        serializer,
        new EventBuffer(new AtomicInvoker()));
  }

  private record Link(int from, int to) {}
}
