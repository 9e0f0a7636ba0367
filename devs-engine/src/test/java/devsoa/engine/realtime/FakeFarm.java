package devsoa.engine.realtime;

import devsoa.engine.Atomic;
import devsoa.engine.Change;
import devsoa.engine.Component;
import devsoa.engine.Erratic;
import devsoa.engine.Message;
import devsoa.engine.Network;
import devsoa.engine.Observer;
import devsoa.engine.Settings;
import devsoa.engine.Tag;
import devsoa.engine.TaggedChange;
import devsoa.engine.Turn;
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
 * Paced kernels on one fake clock, joined by links whose delay a test chooses. One unit of model
 * time is one second, and the window is ten milliseconds.
 */
final class FakeFarm implements Timekeeper {
  static final long MILLI = 1_000_000;
  static final long WINDOW = 10 * MILLI;

  final List<PacedKernel> kernels = new ArrayList<>();
  final List<String> log = new ArrayList<>();
  final List<String> incidents = new ArrayList<>();
  final List<Long> lags = new ArrayList<>();
  final List<Fate> fates = new ArrayList<>();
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
    Settings settings = new Settings(Settings.Mode.REAL_TIME, 0, 1, false, Map.of(), names);
    Rules rules = new Rules(servers, WINDOW, until, changesStructure, Set.of());
    for (int here = 0; here < servers; here++) {
      Surroundings around =
          new Surroundings(
              () -> now,
              task -> at(now, task),
              new FakeLinks(servers),
              Observer.NONE,
              this,
              new Turn());
      kernels.add(new PacedKernel(new Network(model.apply(here), here), settings, rules, around));
    }
    for (PacedKernel kernel : kernels) {
      kernel.initialize();
      kernel.pace(new Pace(0, 1, Double.POSITIVE_INFINITY));
    }
    return this;
  }

  void at(long instant, Runnable task) {
    arrivals.add(new Arrival(instant, sent++, task));
  }

  /** Runs until nothing more can happen. */
  FakeFarm run() {
    while (true) {
      long wait = PacedKernel.IDLE;
      for (PacedKernel kernel : kernels) {
        long own = kernel.act();
        while (own == 0) {
          own = kernel.act();
        }
        kernel.publish();
        wait = Math.min(wait, own);
      }
      Arrival first = arrivals.peek();
      if (first != null && first.at - now <= wait) {
        now = Math.max(now, first.at);
        arrivals.remove().task.run();
      } else if (wait == PacedKernel.IDLE) {
        return this;
      } else {
        now += wait;
      }
    }
  }

  List<Progress> notes() {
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
  public void unforeseen(Delivery delivery, Atomic receiver, Tag tag) {
    fates.add(new Fate(delivery, receiver.id(), tag));
  }

  record Fate(Delivery delivery, long receiver, Tag tag) {}

  private record Arrival(long at, long order, Runnable task) {}

  /** Messages may overtake each other and the notes, as priorities make them. */
  private final class FakeLinks implements Links {
    private final long[] lastNote;
    private final long[] lastChange;

    FakeLinks(int servers) {
      lastNote = new long[servers];
      lastChange = new long[servers];
    }

    @Override
    public void send(int server, Serial serial, Message message) {
      at(now + delay.getAsLong(), () -> kernels.get(server).receive(serial, message));
    }

    @Override
    public void send(int server, Serial serial, TaggedChange tagged) {
      TaggedChange copy = new TaggedChange(tagged.tag(), tagged.rank(), copy(tagged.change()));
      lastChange[server] = Math.max(lastChange[server], now + delay.getAsLong());
      at(lastChange[server], () -> kernels.get(server).receive(serial, copy));
    }

    @Override
    public void send(int server, List<Progress> notes) {
      lastNote[server] = Math.max(lastNote[server], now + delay.getAsLong());
      at(lastNote[server], () -> kernels.get(server).receive(notes));
    }

    private Change copy(Change change) {
      if (change instanceof Change.Add add && add.child() instanceof Atomic child) {
        Atomic copy = new Atomic(child.name(), null, ((Erratic) child.behaviour()).copy(log));
        copy.place(child.server());
        return new Change.Add(add.parent(), add.firstId(), () -> copy);
      }
      return change;
    }
  }
}
