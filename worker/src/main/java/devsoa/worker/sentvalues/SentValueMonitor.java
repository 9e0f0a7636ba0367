package devsoa.worker.sentvalues;

import static devsoa.protocol.SentValueAccess.LATER;

import devsoa.engine.Atomic;
import devsoa.engine.ModelNetwork;
import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.TargetPort;
import devsoa.protocol.SentValueAccess;
import devsoa.protocol.SentValueAccess.Change;
import devsoa.protocol.SentValueAccess.Forward;
import devsoa.protocol.SentValueAccess.Read;
import devsoa.protocol.SentValueAccess.Source;
import devsoa.worker.codeanalysis.FieldUsage;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.reflection.FieldAccessor;
import devsoa.worker.sentvalues.SenderPortIndex.SenderPort;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Reports what one partition does with the values that it sends to and receives from other
 * partitions, in logical time. A change is found by comparing a value with its snapshot. A read
 * cannot be observed, so it is assumed if an atomic has the value and its code reads the field.
 *
 * <p>The work is limited by a budget, counted in fields read, which each message of a mutable class
 * refills a little. So the monitor checks all of the first values of a run, and then a sample.
 */
public final class SentValueMonitor {
  private static final int MAX_VALUES = 256;
  private static final int INITIAL_BUDGET = 1_000_000;
  private static final int BUDGET_PER_MESSAGE = 50;

  /** The budget at which monitoring resumes. Each of the first senders also adds this much. */
  private static final int SAMPLE_BUDGET = 20_000;

  private static final int MAX_SENDERS_WITH_BUDGET = 100;

  private final ModelNetwork network;
  private final ClassLayoutCache layouts;
  private final Map<Class<?>, FieldUsage> usageByClass;
  private final Consumer<List<SentValueAccess>> report;
  private final ObjectWalker walker;
  private final SenderPortIndex senderPorts;
  private final Map<Class<?>, Boolean> mayChange = new HashMap<>();
  private final Set<Long> senders = new HashSet<>();
  private final Deque<MonitoredValue> values = new ArrayDeque<>();
  private final IdentityHashMap<Object, List<MonitoredObject>> monitored = new IdentityHashMap<>();
  private final Set<SentValueAccess> reported = new HashSet<>();
  private final List<SentValueAccess> unreported = new ArrayList<>();
  private long budget = INITIAL_BUDGET;
  private long step;

  private record MonitoredValue(SenderPort port, long step, List<ObjectSnapshot> objects) {}

  private record MonitoredObject(MonitoredValue value, ObjectSnapshot snapshot) {}

  /** How an atomic holds an object. */
  private enum Holding {
    NOT_MONITORED,
    /** Through a field of a sent value, so the atomic's code must read that field. */
    THROUGH_VALUE,
    /** A collection or an array of a sent value, held without that value. */
    DIRECT
  }

  /**
   * Creates a monitor, which reports each kind of access once.
   *
   * @param usageByClass the fields that the code of each class of atomics uses
   */
  public SentValueMonitor(
      ModelNetwork network,
      ClassLayoutCache layouts,
      Map<Class<?>, FieldUsage> usageByClass,
      Consumer<List<SentValueAccess>> report) {
    this.network = network;
    this.layouts = layouts;
    this.usageByClass = usageByClass;
    this.report = report;
    walker = new ObjectWalker(layouts);
    senderPorts = new SenderPortIndex(network);
  }

  /** Must be called for each value sent or received, before the step's transitions. */
  public void add(MessageOrigin origin, List<TargetPort> targets, Object value) {
    if (!mayChange.computeIfAbsent(value.getClass(), this::mayChange) || !walker.isMutable(value)) {
      return;
    }
    boolean isNewSender = senders.size() < MAX_SENDERS_WITH_BUDGET && senders.add(origin.rank());
    budget += isNewSender ? SAMPLE_BUDGET : BUDGET_PER_MESSAGE;
    if (budget >= (values.isEmpty() ? SAMPLE_BUDGET : 0)) {
      senderPorts.find(origin.rank(), targets.get(0)).ifPresent(port -> add(port, value));
      flush();
    }
  }

  public boolean isActive() {
    return !values.isEmpty();
  }

  /** While active, must be called after each step with the atomics that made transitions. */
  public void afterStep(int count, IntFunction<Atomic> transitioned) {
    for (MonitoredValue value : values) {
      // A value is compared after 0, 1, 2, 4, 8... steps, and whenever a holder makes a transition.
      if (Long.bitCount(step - value.step()) <= 1) {
        value.objects().forEach(snapshot -> findChanges(value, snapshot));
      }
    }
    budget -= values.size();
    for (int i = 0; i < count && budget > 0; i++) {
      findHeldObjects(transitioned.apply(i));
    }
    if (budget <= 0) {
      values.clear();
      monitored.clear();
    }
    step++;
    flush();
  }

  private void add(SenderPort port, Object root) {
    List<ObjectSnapshot> objects = new ArrayList<>();
    objects.add(new ObjectSnapshot(root, "", layouts));
    int work =
        walker.walk(
            root,
            Set.of(),
            objects.get(0),
            (object, holder, accessor) -> {
              ObjectSnapshot snapshot =
                  new ObjectSnapshot(object, holder.nameOf(accessor), layouts);
              objects.add(snapshot);
              return snapshot;
            });
    budget -= work;
    MonitoredValue value = new MonitoredValue(port, step, objects);
    for (ObjectSnapshot snapshot : objects) {
      budget -= snapshot.cost();
      List<MonitoredObject> entries =
          monitored.computeIfAbsent(snapshot.object, unused -> new ArrayList<>());
      entries.forEach(earlier -> noteSentAgain(earlier, port.source(), snapshot));
      entries.removeIf(earlier -> earlier.value().port().source().equals(port.source()));
      entries.add(new MonitoredObject(value, snapshot));
      for (Atomic receiver : port.localReceivers()) {
        noteReads(value, snapshot, usageOf(receiver).read()::contains, receiver.rank());
      }
    }
    values.add(value);
    if (values.size() > MAX_VALUES) {
      forget(values.remove());
    }
  }

  /** Sending an object again reads all its fields. */
  private void noteSentAgain(MonitoredObject earlier, Source onward, ObjectSnapshot again) {
    MonitoredValue value = earlier.value();
    if (value.step() == step) {
      return;
    }
    findChanges(value, earlier.snapshot());
    if (network.isLocal(value.port().sender())) {
      noteReads(value, earlier.snapshot(), field -> true, LATER);
    } else {
      List<String> fields = earlier.snapshot().fields();
      for (int i = 0; i < fields.size(); i++) {
        note(
            new Forward(
                value.port().source(),
                network.localPartition(),
                fields.get(i),
                onward,
                again.fields().get(i)));
      }
    }
  }

  private void forget(MonitoredValue value) {
    for (ObjectSnapshot snapshot : value.objects()) {
      List<MonitoredObject> entries = monitored.get(snapshot.object);
      if (entries != null
          && entries.removeIf(entry -> entry.snapshot() == snapshot)
          && entries.isEmpty()) {
        monitored.remove(snapshot.object);
      }
    }
  }

  private void findChanges(MonitoredValue value, ObjectSnapshot snapshot) {
    budget -= snapshot.cost();
    for (String field : snapshot.changedFields()) {
      long order = value.step() == step ? rankOfFirstChanger(value.port(), field) : LATER;
      note(new Change(value.port().source(), network.localPartition(), field, order));
    }
  }

  /** The lowest rank of the local atomics that may have changed the field in the sending step. */
  private long rankOfFirstChanger(SenderPort port, String field) {
    List<Atomic> atomics =
        Stream.concat(Stream.of(port.sender()), port.localReceivers().stream())
            .filter(network::isLocal)
            .toList();
    List<Atomic> changers =
        atomics.stream().filter(atomic -> usageOf(atomic).changed().contains(field)).toList();
    return (changers.isEmpty() ? atomics : changers)
        .stream().mapToLong(Atomic::rank).min().orElse(LATER);
  }

  private void findHeldObjects(Atomic holder) {
    Object model = holder.model();
    if (model == null) {
      return;
    }
    int work =
        walker.walk(
            model,
            usageOf(holder).temporary(),
            Holding.NOT_MONITORED,
            (object, ofHolder, accessor) -> {
              List<MonitoredObject> entries = monitored.get(object);
              if (entries == null) {
                return Holding.NOT_MONITORED;
              }
              boolean direct =
                  ofHolder != Holding.THROUGH_VALUE
                      && !layouts.classes().owns(object.getClass())
                      && !entries.get(0).snapshot().holderField.isEmpty();
              entries.forEach(entry -> noteHeld(holder, entry, direct));
              return direct ? Holding.DIRECT : Holding.THROUGH_VALUE;
            });
    budget -= work;
  }

  private void noteHeld(Atomic holder, MonitoredObject entry, boolean direct) {
    MonitoredValue value = entry.value();
    FieldUsage usage = usageOf(holder);
    // Senders often leave a job in a field until the next job replaces it. So in the sending step,
    // the sender counts as a reader only of the fields that it leaves to others to change.
    boolean justSent = value.step() == step && holder == value.port().sender();
    Predicate<String> reads =
        justSent
            ? field -> usage.read().contains(field) && !usage.changed().contains(field)
            : field -> direct || usage.read().contains(field);
    noteReads(value, entry.snapshot(), reads, LATER);
    findChanges(value, entry.snapshot());
  }

  private void noteReads(
      MonitoredValue value, ObjectSnapshot snapshot, Predicate<String> reads, long order) {
    budget -= snapshot.fields().size();
    for (String field : snapshot.fields()) {
      if (reads.test(field)) {
        note(new Read(value.port().source(), network.localPartition(), field, order));
      }
    }
  }

  private void note(SentValueAccess access) {
    if (reported.add(access)) {
      unreported.add(access);
    }
  }

  private void flush() {
    if (!unreported.isEmpty()) {
      report.accept(List.copyOf(unreported));
      unreported.clear();
    }
  }

  private FieldUsage usageOf(Atomic atomic) {
    Object model = atomic.model();
    return model == null
        ? FieldUsage.NONE
        : usageByClass.getOrDefault(model.getClass(), FieldUsage.NONE);
  }

  /** False if the class has only primitive and string fields, none of which any code assigns. */
  private boolean mayChange(Class<?> type) {
    for (FieldAccessor accessor : layouts.of(type).accessors()) {
      if (!accessor.isPrimitiveOrString()
          || usageByClass.values().stream()
              .anyMatch(usage -> usage.changed().contains(accessor.toString()))) {
        return true;
      }
    }
    return false;
  }
}
