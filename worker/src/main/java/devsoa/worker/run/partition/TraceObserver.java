package devsoa.worker.run.partition;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Direction;
import devsoa.engine.KernelObserver;
import devsoa.engine.ModelNetwork;
import devsoa.engine.StructureChange;
import devsoa.engine.TaggedChange;
import devsoa.engine.message.Tag;
import devsoa.protocol.Event;
import devsoa.protocol.Event.ChangeKind;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Reply;
import devsoa.protocol.RunOptions;
import devsoa.worker.loading.EntityTextConverter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Turns the kernel's notifications into the trace, state and structure events of the run. */
public final class TraceObserver implements KernelObserver {
  private static final int MAX_FORMER_PATHS = 10_000;
  private static final int MAX_ACTIVITIES = 100;
  private static final Set<String> NON_FINITE = Set.of("NaN", "Infinity", "+Infinity", "-Infinity");

  private final ModelNetwork network;
  private final EventBuffer events;
  private final boolean tracing;

  /** For each port that drivers listen to, the paths by which they name its component. */
  private final Map<String, Set<String>> taps = new HashMap<>();

  private final IdentityHashMap<Component, String> paths = new IdentityHashMap<>();
  private final Map<String, Reply.LastNumber> lastNumbers = new TreeMap<>();
  private final Map<Long, String> formerPaths = new LinkedHashMap<>();
  private final Set<String> activities = new HashSet<>();
  private final Set<String> mappedActivities;
  private final boolean realTime;
  private boolean watching;
  private boolean tapped;

  TraceObserver(ModelNetwork network, EventBuffer events, RunOptions options) {
    this.network = network;
    this.events = events;
    tracing = options.trace();
    realTime = options.realTime();
    mappedActivities = options.realActivities().keySet();
    for (RunOptions.Tap tap : options.taps()) {
      String path = Objects.requireNonNull(network.root().resolve(tap.component())).path();
      taps.computeIfAbsent(key(path, tap.port()), unused -> new HashSet<>()).add(tap.component());
    }
  }

  /** Starts or stops state events. Starting records the current state of every local atomic. */
  public void watch(boolean on, Tag now) {
    watching = on;
    if (on) {
      network.localAtomics().forEach(atomic -> recordState(atomic, now));
    }
  }

  /** Whether there was output on a port that a driver listens to since the last call. */
  public boolean pollTappedOutput() {
    boolean was = tapped;
    tapped = false;
    return was;
  }

  /** Takes the {@link #lastNumbers} and {@link #activities} of a snapshot's partitions. */
  public synchronized void restore(List<Reply.LastNumber> numbers, List<String> chosenActivities) {
    numbers.stream()
        .sorted(Comparator.comparing(Reply.LastNumber::stamp))
        .forEach(number -> lastNumbers.put(number.port(), number));
    activities.addAll(chosenActivities);
  }

  public List<Reply.LastNumber> lastNumbers() {
    return List.copyOf(lastNumbers.values());
  }

  public synchronized String path(Component component) {
    return component.isRemoved()
        ? component.path()
        : paths.computeIfAbsent(component, Component::path);
  }

  /** The path of a recently removed component, whose last messages may still be arriving. */
  public synchronized Optional<String> formerPath(long id) {
    return Optional.ofNullable(formerPaths.get(id));
  }

  @Override
  public boolean isTracing() {
    return tracing || !taps.isEmpty();
  }

  @Override
  public boolean isWatching() {
    return watching;
  }

  @Override
  public void emitted(Atomic sender, String port, Object value) {
    if (!sender.isRelay()) {
      recordOutput(path(sender), port, EntityTextConverter.text(value));
    }
  }

  @Override
  public void emittedByRoot(Atomic sender, String port, Object value) {
    String text = EntityTextConverter.text(value);
    if (sender != network.root()) {
      recordOutput(network.root().name(), port, text);
    }
    if (looksNumeric(text)) {
      try {
        lastNumbers.put(port, new Reply.LastNumber(port, Double.parseDouble(text), events.stamp()));
      } catch (NumberFormatException notANumber) {
        // Text such as 1-2 is not a number, so the port keeps its last number.
      }
    }
  }

  @Override
  public void transitioned(Atomic atomic) {
    recordState(atomic, events.mainInvoker.tag());
  }

  @Override
  public synchronized void activitySelected(String name) {
    if (activities.size() < MAX_ACTIVITIES || mappedActivities.contains(name)) {
      activities.add(name);
    }
  }

  public synchronized List<String> activities() {
    return List.copyOf(activities);
  }

  @Override
  public void warn(String message) {
    events.warn(message);
  }

  @Override
  public void changing(TaggedChange tagged) {
    if (network.localPartition() == 0) { // Every partition applies a change; only one reports it.
      events.add(describe(tagged), 64);
    }
    if (tagged.change() instanceof StructureChange.Remove remove) {
      forgetPaths(requireComponent(remove.component()));
    }
  }

  private synchronized void forgetPaths(Component removed) {
    for (Component component : removed.subtree()) {
      if (realTime) {
        formerPaths.put(component.id(), path(component));
        if (formerPaths.size() > MAX_FORMER_PATHS) {
          formerPaths.remove(formerPaths.keySet().iterator().next());
        }
      }
      paths.remove(component);
    }
  }

  private Event describe(TaggedChange tagged) {
    EventStamp stamp = events.stamp(tagged.tag(), EventStamp.Stage.CHANGE, tagged.rank());
    StructureChange change = tagged.change();
    if (change instanceof StructureChange.Add add) {
      List<Atomic> atomics = add.child().atomics();
      int partition = atomics.isEmpty() ? -1 : atomics.get(0).partition();
      return new Event.StructureChange(
          stamp, ChangeKind.ADD_MODEL, add.child().path(), "", "", "", partition);
    }
    if (change instanceof StructureChange.Remove remove) {
      return new Event.StructureChange(
          stamp, ChangeKind.REMOVE_MODEL, path(remove.component()), "", "", "", -1);
    }
    if (change instanceof StructureChange.ChangeCoupling couple) {
      ChangeKind kind = couple.present() ? ChangeKind.ADD_COUPLING : ChangeKind.REMOVE_COUPLING;
      return new Event.StructureChange(
          stamp,
          kind,
          path(couple.from()),
          couple.fromPort(),
          path(couple.to()),
          couple.toPort(),
          -1);
    }
    StructureChange.ChangePort portChange = (StructureChange.ChangePort) change;
    boolean input = portChange.direction() == Direction.INPUT;
    ChangeKind added = input ? ChangeKind.ADD_INPORT : ChangeKind.ADD_OUTPORT;
    ChangeKind removed = input ? ChangeKind.REMOVE_INPORT : ChangeKind.REMOVE_OUTPORT;
    ChangeKind kind = portChange.present() ? added : removed;
    return new Event.StructureChange(
        stamp, kind, path(portChange.component()), portChange.port(), "", "", -1);
  }

  private String path(long id) {
    return path(requireComponent(id));
  }

  private Component requireComponent(long id) {
    return Objects.requireNonNull(network.find(id), "A change names an unknown component");
  }

  private void recordOutput(String component, String port, String text) {
    if (tracing) {
      events.add(new Event.Trace(events.stamp(), component, port, text), text.length());
    }
    if (!taps.isEmpty()) {
      for (String path : taps.getOrDefault(key(component, port), Set.of())) {
        tapped = true;
        events.add(new Event.TappedOutput(events.stamp(), path, port, text), text.length());
      }
    }
  }

  private void recordState(Atomic atomic, Tag tag) {
    if (!atomic.isRelay()) {
      EventStamp stamp = events.stamp(tag, EventStamp.Stage.TRANSITION, atomic.rank());
      double sigma = atomic.next().time() - atomic.lastTime();
      events.add(new Event.State(stamp, path(atomic), atomic.behaviour().phase(), sigma), 32);
    }
  }

  /** Accepts NaN and the infinities. Rejects "5f" and "3d", which Java would read as numbers. */
  private static boolean looksNumeric(String text) {
    return NON_FINITE.contains(text)
        || (!text.isEmpty()
            && "+-.0123456789".indexOf(text.charAt(0)) >= 0
            && ".0123456789".indexOf(text.charAt(text.length() - 1)) >= 0);
  }

  private static String key(String component, String port) {
    return component + '\0' + port;
  }
}
