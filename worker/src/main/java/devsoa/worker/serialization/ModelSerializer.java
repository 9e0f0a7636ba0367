package devsoa.worker.serialization;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.ModelNetwork;
import devsoa.protocol.Failure.Blame;
import devsoa.protocol.FailureException;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.SentValueAccess;
import devsoa.protocol.Value;
import devsoa.worker.codeanalysis.CallGraph;
import devsoa.worker.codeanalysis.FieldUsage;
import devsoa.worker.loading.EntityTextConverter;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.reflection.ClassLayout;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.sentvalues.SentValueMonitor;
import devsoa.worker.serialization.ModelKryo.Strings;
import devsoa.worker.sharedstate.PartitionManifest;
import devsoa.worker.sharedstate.SharingAnalysis;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Serializes one run's values and components for other servers. Thread-safe. Kryo is loaded only
 * when a value cannot be sent as text. Every failure is a {@link FailureException}.
 */
public final class ModelSerializer {
  private static final List<String> JDK_PREFIXES = List.of("java.", "jdk.", "sun.");

  private final ModelLoader loader;
  private @Nullable ClassLayoutCache layouts;
  private @Nullable ComponentSerializer components;
  private @Nullable CallGraph callGraph;
  private PartitionManifest manifest = PartitionManifest.MODULAR;
  private List<Class<?>> atomicClasses = List.of();
  private Map<Class<?>, FieldUsage> fieldUsage = Map.of();
  private Predicate<Field> readAtRunTime = field -> true;
  private StateOwnership ownership = StateOwnership.NONE;
  private volatile SharedConstants sharedConstants = SharedConstants.NONE;

  public ModelSerializer(ModelLoader loader) {
    this.loader = loader;
  }

  /** Encodes a value for another server of this run. */
  public Value encode(Object value, ModelNetwork network) {
    return encode(value, network, sharedConstants);
  }

  /** Encodes a value without shared constants, so that any run of the model can decode it. */
  public Value encodeForRecording(Object value, ModelNetwork network) {
    return encode(value, network, SharedConstants.NONE);
  }

  public Object decode(Value value, ModelNetwork network) {
    if (value.kind() == Value.Kind.OBJECT) {
      return unpack(
          Blame.USAGE,
          "The value " + value.text(),
          () -> components().unpackValue(value.bytes().array(), network, sharedConstants));
    }
    try {
      return EntityTextConverter.fromText(value);
    } catch (NumberFormatException e) {
      String wanted = value.kind() == Value.Kind.INTEGER ? "a whole number" : "a number";
      throw new FailureException(
          Blame.USAGE, "The value \"" + value.text() + "\" is not " + wanted + ".");
    }
  }

  /** Finds the shared state and the unmovable atomics of a model that was just built. */
  public synchronized SharingAnalysis analyzeSharing(ModelNetwork network) {
    return SharingAnalysis.ofModel(callGraph(), network);
  }

  /** Sets what the other servers need besides their atomics. Called after placement. */
  public synchronized void setManifest(PartitionManifest found) {
    manifest = found;
    atomicClasses = found.atomicClasses();
    fieldUsage = found.fieldUsage();
    sharedConstants = new SharedConstants(found.sharedConstants());
  }

  /**
   * Serializes the whole hierarchy, the state of that server's atomics, and the static fields.
   *
   * @param state null for a model that has yet to be initialized
   */
  public synchronized byte[] packPartition(
      ModelNetwork network, int server, @Nullable SavedState state) {
    ComponentSerializer exact = new ComponentSerializer(layouts(), Strings.AS_THEY_ARE);
    return pack(() -> exact.packPartition(network, server, manifest, loader.newProperties(), state))
        .array();
  }

  /** Must be called before any class of the model is loaded in this worker. */
  public synchronized RestoredModel unpackPartition(byte[] bytes, int server) {
    ComponentSerializer.Partition partition =
        unpack(
            Blame.FARM,
            "This server's partition of the model",
            () ->
                new ComponentSerializer(layouts(), Strings.AS_THEY_ARE)
                    .unpackPartition(bytes, server));
    sharedConstants = partition.sharedConstants();
    atomicClasses = partition.atomicClasses();
    fieldUsage = partition.fieldUsage();
    ownership = partition.ownership();
    return partition.model();
  }

  /** Serializes this partition's part of a snapshot, or throws {@link NoSnapshotException}. */
  public synchronized byte[] packSnapshot(ModelNetwork network, SavedState state) {
    if (manifest.hasDivergingCopies()) {
      throw new NoSnapshotException(
          "components that share state are assigned to different servers");
    }
    try {
      return new SnapshotWriter(layouts(), network, ownership)
          .write(sharedConstants, loader.newProperties(), state);
    } catch (UnserializableException e) {
      throw new NoSnapshotException(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Deserializes the parts of a snapshot as one whole model, or throws {@link NoSnapshotException}.
   * Must be called before any class of the model is loaded in this worker.
   */
  public synchronized RestoredModel unpackSnapshot(List<byte[]> parts) {
    // The cache is not kept, because it indexes each class's constants before they are read.
    SnapshotReader reader = new SnapshotReader(new ClassLayoutCache(loader.classes()));
    try {
      return unpack(Blame.FARM, "its snapshot", () -> reader.read(parts));
    } catch (FailureException e) {
      throw new NoSnapshotException(
          e.failure().message().lines().findFirst().orElse("").replaceFirst("\\.$", ""));
    }
  }

  /** A monitor for a partition that has been placed or unpacked; null if no value can cross. */
  public synchronized @Nullable SentValueMonitor newSentValueMonitor(
      ModelNetwork network, Consumer<List<SentValueAccess>> report) {
    return fieldUsage.isEmpty()
        ? null
        : new SentValueMonitor(network, layouts(), fieldUsage, report);
  }

  /** Places a newly added component on this server if it cannot move to the requested server. */
  public synchronized void keepLocalIfUnmovable(
      ModelNetwork network, Component child, Consumer<String> warn) {
    List<Atomic> atomics = child.atomics();
    if (atomics.isEmpty() || network.isLocal(atomics.get(0))) {
      return;
    }
    Optional<String> reason;
    try {
      SharingAnalysis analysis =
          SharingAnalysis.ofAdded(callGraph(), network.root(), child, atomicClasses);
      readAtRunTime = analysis.readAtRunTime();
      reason = analysis.reasonToStayLocal(child);
    } catch (LinkageError e) {
      callGraph = null;
      reason = Optional.of(SharingAnalysis.describeFailure(e));
    }
    if (reason.isPresent()) {
      atomics.forEach(atomic -> atomic.setPartition(network.localPartition()));
      warn.accept(child.path() + " stays on its maker's server: " + reason.get() + ".");
    }
  }

  /** Serializes an added component's hierarchy, and its state if it runs on that server. */
  public OpaqueBytes packAdded(ModelNetwork network, Component child, int server) {
    List<Atomic> atomics = child.atomics();
    boolean runsThere = !atomics.isEmpty() && atomics.get(0).partition() == server;
    return pack(
        () -> components().packSubtree(child, network, sharedConstants, runsThere, readAtRunTime));
  }

  /** The component has no parent and no ids until the change that adds it is applied. */
  public Component unpackAdded(ModelNetwork network, OpaqueBytes bytes, long parentId) {
    return unpack(
        Blame.FARM,
        "A component added to " + network.find(parentId),
        () -> components().unpackSubtree(bytes.array(), network, sharedConstants));
  }

  /** Serializes a standalone simulator, without static fields. */
  public OpaqueBytes packStandalone(StandaloneState state) {
    return pack(() -> components().packStandalone(state));
  }

  public StandaloneState unpackStandalone(OpaqueBytes bytes) {
    return unpack(
        Blame.USAGE, "The serialized state", () -> components().unpackStandalone(bytes.array()));
  }

  /** Loads and runs the serialization code before the first message. No model code runs. */
  public synchronized void warmUp(ModelNetwork network) {
    SerializerWarmup.run(layouts(), components(), network);
  }

  private Value encode(Object value, ModelNetwork network, SharedConstants known) {
    Value.Kind kind =
        known.numberOf(value) < 0 ? EntityTextConverter.kindOf(value) : Value.Kind.OBJECT;
    if (kind == Value.Kind.OBJECT) {
      OpaqueBytes bytes = new OpaqueBytes(packValue(value, network, known));
      return new Value(kind, EntityTextConverter.textOrClassName(value), 0, bytes);
    }
    String text = EntityTextConverter.text(value);
    return new Value(
        kind,
        kind == Value.Kind.ENTITY ? text.intern() : text,
        value.hashCode(),
        OpaqueBytes.EMPTY);
  }

  private synchronized byte[] packValue(Object value, ModelNetwork network, SharedConstants known) {
    try {
      return components().packValue(value, network, known);
    } catch (UnserializableException e) {
      throw new FailureException(
          Blame.MODEL,
          "A value of the class %s cannot be sent to another server: %s. Leave that out of the message, or assign sender and receiver to one server."
              .formatted(ClassLayout.nameOf(value.getClass()), e.getMessage()));
    }
  }

  private synchronized OpaqueBytes pack(Supplier<byte[]> packing) {
    try {
      return new OpaqueBytes(packing.get());
    } catch (UnserializableException e) {
      throw new FailureException(Blame.MODEL, e.getMessage() + ".");
    }
  }

  private synchronized <T> T unpack(Blame blameIfDamaged, String what, Supplier<T> unpacking) {
    try {
      return unpacking.get();
    } catch (FailureException | NoSnapshotException described) {
      throw described;
    } catch (RuntimeException | LinkageError e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      String where = loader.formatStackTrace(cause);
      if (!where.isEmpty()) {
        throw new FailureException(Blame.MODEL, what + " failed on arrival: " + cause + where);
      }
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof ClassNotFoundException
          && JDK_PREFIXES.stream().anyMatch(message::startsWith)) {
        throw JdkFieldLayout.versionMismatch(message);
      }
      String why =
          cause instanceof ClassNotFoundException
              ? "the model has no class " + message
              : cause.getClass() == IllegalArgumentException.class
                  ? message
                  : "its bytes are damaged, or come from another model";
      throw new FailureException(blameIfDamaged, what + " cannot be read: " + why + ".");
    }
  }

  private ClassLayoutCache layouts() {
    if (layouts == null) {
      layouts = new ClassLayoutCache(loader.classes());
    }
    return layouts;
  }

  private CallGraph callGraph() {
    if (callGraph == null) {
      callGraph = new CallGraph(layouts());
    }
    return callGraph;
  }

  private ComponentSerializer components() {
    if (components == null) {
      components = new ComponentSerializer(layouts(), Strings.INTERNED);
    }
    return components;
  }
}
