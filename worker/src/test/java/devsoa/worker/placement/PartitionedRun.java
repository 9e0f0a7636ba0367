package devsoa.worker.placement;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.engine.Atomic;
import devsoa.engine.AtomicInvoker;
import devsoa.engine.Component;
import devsoa.engine.KernelObserver;
import devsoa.engine.ModelNetwork;
import devsoa.engine.RunEnvironment;
import devsoa.engine.StructureChange;
import devsoa.engine.TaggedChange;
import devsoa.engine.logical.LogicalKernel;
import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.Tag;
import devsoa.engine.message.TargetPort;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.RunOptions;
import devsoa.protocol.SentValueConflictFinder;
import devsoa.protocol.Value;
import devsoa.worker.draws.RunDraws;
import devsoa.worker.loading.EntityTextConverter;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.loading.TestModelCompiler;
import devsoa.worker.sentvalues.SentValueMonitor;
import devsoa.worker.serialization.ModelSerializer;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Places a model's class Root and runs it to its end. Each server has its own classes and kernel,
 * and is given nothing but bytes.
 */
public final class PartitionedRun {
  public final List<String> warnings = new ArrayList<>();

  /** Sorted, so that the order in which this class steps the servers does not show. */
  public final List<String> trace = new ArrayList<>();

  public final List<String> unrepeatableCalls = new ArrayList<>();
  public boolean drew;
  public final Placement placement;
  public final String console;

  private final List<Server> servers = new ArrayList<>();
  private final SentValueConflictFinder conflicts = new SentValueConflictFinder(warnings::add);
  private final List<Runnable> inFlight = new ArrayList<>();

  private record Server(
      ModelSerializer serializer,
      LogicalKernel kernel,
      AtomicInvoker invoker,
      @Nullable SentValueMonitor monitor) {
    void monitorValue(MessageOrigin origin, List<TargetPort> targets, Object value) {
      if (monitor != null) {
        monitor.add(origin, targets, value);
      }
    }

    void transition() {
      int count = kernel.transition();
      if (monitor != null && monitor.isActive()) {
        monitor.afterStep(count, kernel::transitioned);
      }
    }

    ModelNetwork network() {
      return kernel.network();
    }
  }

  public PartitionedRun(List<String> classPath, int count, Consumer<RunOptions.Builder> choose) {
    RunOptions.Builder options = new RunOptions.Builder();
    choose.accept(options);
    PrintStream before = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      new AtomicInvoker().bindToThread();
      RunDraws draws = new RunDraws(() -> drew = true, unrepeatableCalls::add);
      draws.setSeed(options.seed);
      draws.install();
      ModelLoader loader = new ModelLoader(classPath);
      ModelSerializer serializer = new ModelSerializer(loader);
      ModelNetwork network = new ModelNetwork(loader.build("Root", List.of(), unused -> {}), 0);
      placement =
          Partitioner.place(
              network, loader, serializer, options.build(), count, List.of(), warnings::add);
      join(serializer, network, count);
      for (int here = 1; here < count; here++) {
        byte[] partition = serializer.packPartition(network, here, null);
        ModelSerializer other = new ModelSerializer(new ModelLoader(classPath));
        join(other, other.unpackPartition(partition, here).network(), count);
      }
      run();
    } finally {
      System.setOut(before);
    }
    console = printed.toString(StandardCharsets.UTF_8);
    Collections.sort(trace);
  }

  /** Runs on three servers, and asserts that trace and console equal those of one server. */
  public static PartitionedRun matchingOneServer(Path folder, String source) {
    return matchingOneServer(folder, source, Map.of());
  }

  public static PartitionedRun matchingOneServer(
      Path folder, String source, Map<String, Integer> assignments) {
    List<String> classPath = TestModelCompiler.compile(folder, source);
    PartitionedRun one = new PartitionedRun(classPath, 1, options -> {});
    PartitionedRun three =
        new PartitionedRun(classPath, 3, options -> options.assignments = assignments);
    assertThat(three.trace).isNotEmpty().isEqualTo(one.trace);
    assertThat(three.console.lines().sorted().toList())
        .isEqualTo(one.console.lines().sorted().toList());
    return three;
  }

  /** Each atomic's name and server, as "a0 b1". */
  public String servers() {
    return network(0).root().atomics().stream()
        .map(atomic -> atomic.name() + atomic.partition())
        .collect(Collectors.joining(" "));
  }

  public ModelNetwork network(int server) {
    return servers.get(server).network();
  }

  /** The last value that an atomic emitted. */
  public String lastOutputOf(String name) {
    List<String> rows = trace.stream().filter(row -> row.contains(" " + name + " ")).toList();
    return rows.get(rows.size() - 1).split(" ", 3)[2];
  }

  private void join(ModelSerializer serializer, ModelNetwork network, int count) {
    KernelObserver observer =
        new KernelObserver() {
          @Override
          public boolean isTracing() {
            return true;
          }

          @Override
          public void emitted(Atomic sender, String port, Object value) {
            double time = servers.get(network.localPartition()).kernel().now().time();
            trace.add(time + " " + sender.name() + " " + EntityTextConverter.text(value));
          }
        };
    List<String> names = IntStream.range(0, count).mapToObj(i -> "server" + i).toList();
    RunEnvironment settings =
        new RunEnvironment(RunEnvironment.Mode.LOGICAL, 0, 1, false, Map.of(), names);
    AtomicInvoker invoker = new AtomicInvoker();
    LogicalKernel kernel =
        new LogicalKernel(
            network,
            settings,
            observer,
            (to, origin, targets, value) -> {
              send(to, origin, targets, serializer.encode(value, network));
              servers.get(network.localPartition()).monitorValue(origin, targets, value);
            },
            invoker);
    servers.add(
        new Server(
            serializer, kernel, invoker, serializer.newSentValueMonitor(network, conflicts::add)));
  }

  private void send(int to, MessageOrigin origin, List<TargetPort> targets, Value value) {
    inFlight.add(
        () -> {
          Server receiver = servers.get(to);
          Object copy = receiver.serializer().decode(value, receiver.network());
          receiver.kernel().receive(origin, targets, copy);
          receiver.monitorValue(origin, targets, copy);
        });
  }

  private void run() {
    onEach(kernel -> kernel.initialize(0));
    applyStructureChanges();
    for (Tag tag = next(); !tag.isNever(); tag = next()) {
      Tag now = tag;
      onEach(kernel -> kernel.output(now));
      inFlight.forEach(Runnable::run);
      inFlight.clear();
      onEach(kernel -> servers.get(kernel.network().localPartition()).transition());
      applyStructureChanges();
    }
  }

  private Tag next() {
    return servers.stream().map(server -> server.kernel().next()).reduce(Tag::min).orElseThrow();
  }

  private void onEach(Consumer<LogicalKernel> step) {
    for (Server server : servers) {
      server.invoker().bindToThread();
      step.accept(server.kernel());
    }
  }

  private void applyStructureChanges() {
    List<List<TaggedChange>> forEach = new ArrayList<>();
    servers.forEach(server -> forEach.add(new ArrayList<>()));
    for (Server creator : servers) {
      for (TaggedChange change : creator.kernel().takeChanges()) {
        if (servers.size() > 1 && change.change() instanceof StructureChange.Add add) {
          creator.serializer().keepLocalIfUnmovable(creator.network(), add.child(), warnings::add);
        }
        for (Server server : servers) {
          forEach.get(server.network().localPartition()).add(copyChange(change, creator, server));
        }
      }
    }
    onEach(kernel -> kernel.apply(forEach.get(kernel.network().localPartition())));
  }

  private static TaggedChange copyChange(TaggedChange change, Server from, Server to) {
    if (from == to || !(change.change() instanceof StructureChange.Add add)) {
      return change;
    }
    OpaqueBytes bytes =
        from.serializer().packAdded(from.network(), add.child(), to.network().localPartition());
    Component child = to.serializer().unpackAdded(to.network(), bytes, add.parent());
    return new TaggedChange(
        change.tag(),
        change.rank(),
        new StructureChange.Add(add.parent(), add.firstId(), () -> child));
  }
}
