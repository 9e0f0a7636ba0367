package devsoa.engine.realtime;

import devsoa.engine.Atomic;
import devsoa.engine.AtomicInvoker;
import devsoa.engine.Component;
import devsoa.engine.KernelObserver;
import devsoa.engine.ModelNetwork;
import devsoa.engine.RunEnvironment;
import devsoa.engine.StructureChange;
import devsoa.engine.TaggedChange;
import devsoa.engine.logical.RandomBehaviour;
import devsoa.engine.message.Tag;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * Real-time kernels on one fake clock, joined by links whose delay a test chooses. One unit of
 * model time is one second, and the window is ten milliseconds.
 */
final class FakeFarm implements TimingListener {
  static final long MILLI = 1_000_000;
  static final long WINDOW = 10 * MILLI;

  final List<RealTimeKernel> kernels = new ArrayList<>();
  final List<String> log = new ArrayList<>();
  final List<String> incidents = new ArrayList<>();
  final List<Long> lags = new ArrayList<>();
  final List<UnplannedDelivery> unplanned = new ArrayList<>();
  long now;
  double until = Double.POSITIVE_INFINITY;
  boolean changesStructure;

  private final LongSupplier delay;
  private final Queue<Arrival> arrivals =
      new PriorityQueue<>(Comparator.comparingLong(Arrival::at).thenComparingLong(Arrival::order));
  private long sent;

  FakeFarm(LongSupplier delay) {
    this.delay = delay;
  }

  /** Each server gets its own copy of the structure, with every atomic placed. */
  FakeFarm start(int servers, IntFunction<Component> model) {
    List<String> names = IntStream.range(0, servers).mapToObj(i -> "s" + i).toList();
    RunEnvironment settings =
        new RunEnvironment(RunEnvironment.Mode.REAL_TIME, 0, 1, false, Map.of(), names);
    RealTimeConfig config = new RealTimeConfig(servers, WINDOW, until, changesStructure, Set.of());
    for (int here = 0; here < servers; here++) {
      RealTimeKernelContext dependencies =
          new RealTimeKernelContext(
              () -> now,
              task -> at(now, task),
              new FakeLinks(servers),
              KernelObserver.NONE,
              this,
              new AtomicInvoker());
      kernels.add(
          new RealTimeKernel(
              new ModelNetwork(model.apply(here), here), settings, config, dependencies));
    }
    for (RealTimeKernel kernel : kernels) {
      kernel.initialize();
      kernel.setTimeMapping(new TimeMapping(0, 1, Double.POSITIVE_INFINITY));
    }
    return this;
  }

  void at(long instant, Runnable task) {
    arrivals.add(new Arrival(instant, sent++, task));
  }

  /** Runs until nothing more can happen. */
  FakeFarm run() {
    while (true) {
      long wait = RealTimeKernel.IDLE;
      for (RealTimeKernel kernel : kernels) {
        long own = kernel.advance();
        while (own == 0) {
          own = kernel.advance();
        }
        kernel.sendProgressNotes();
        wait = Math.min(wait, own);
      }
      Arrival first = arrivals.peek();
      if (first != null && first.at - now <= wait) {
        now = Math.max(now, first.at);
        arrivals.remove().task.run();
      } else if (wait == RealTimeKernel.IDLE) {
        return this;
      } else {
        now += wait;
      }
    }
  }

  List<ProgressNote> notes() {
    return kernels.stream().flatMap(kernel -> kernel.progress().stream()).toList();
  }

  @Override
  public void lag(long nanos) {
    lags.add(nanos);
  }

  @Override
  public void late(Delivery delivery, Atomic receiver, long nanos) {
    incidents.add("late " + delivery.value());
  }

  @Override
  public void late(TaggedChange change, long nanos) {
    incidents.add("late change");
  }

  @Override
  public void dropped(Delivery delivery, Atomic receiver, long nanos) {
    incidents.add("dropped " + delivery.value());
  }

  @Override
  public void missed(Delivery delivery, Atomic receiver, long nanos) {
    incidents.add("missed " + delivery.value());
  }

  @Override
  public void missed(Atomic atomic, Tag tag, long nanos) {
    incidents.add("missed " + atomic.name());
  }

  @Override
  public void deliveredUnplanned(Delivery delivery, Atomic receiver, Tag tag) {
    unplanned.add(new UnplannedDelivery(delivery, receiver.id(), tag));
  }

  record UnplannedDelivery(Delivery delivery, long receiver, Tag tag) {}

  private record Arrival(long at, long order, Runnable task) {}

  /** Messages may overtake each other and the notes, as priorities make them. */
  private final class FakeLinks implements PeerOutput {
    private final long[] lastNote;
    private final long[] lastChange;

    FakeLinks(int servers) {
      lastNote = new long[servers];
      lastChange = new long[servers];
    }

    @Override
    public void send(int server, LinkSequence sequence, MessageHeader header, Object value) {
      at(now + delay.getAsLong(), () -> kernels.get(server).receive(sequence, header, value));
    }

    @Override
    public void send(int server, LinkSequence sequence, TaggedChange tagged) {
      TaggedChange copy = new TaggedChange(tagged.tag(), tagged.rank(), copy(tagged.change()));
      lastChange[server] = Math.max(lastChange[server], now + delay.getAsLong());
      at(lastChange[server], () -> kernels.get(server).receive(sequence, copy));
    }

    @Override
    public void send(int server, List<ProgressNote> notes) {
      lastNote[server] = Math.max(lastNote[server], now + delay.getAsLong());
      at(lastNote[server], () -> kernels.get(server).receive(notes));
    }

    private StructureChange copy(StructureChange change) {
      if (change instanceof StructureChange.Add add && add.child() instanceof Atomic child) {
        Atomic copy =
            new Atomic(child.name(), null, ((RandomBehaviour) child.behaviour()).copy(log));
        copy.setPartition(child.partition());
        return new StructureChange.Add(add.parent(), add.firstId(), () -> copy);
      }
      return change;
    }
  }
}
