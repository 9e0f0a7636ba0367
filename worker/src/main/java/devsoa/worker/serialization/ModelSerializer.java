package devsoa.worker.serialization;

import devsoa.api.EntityConverter;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.ModelNetwork;
import devsoa.protocol.Failure.Blame;
import devsoa.protocol.FailureException;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.Value;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.reflection.ClassLayout;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.reflection.FieldAccessor;
import devsoa.worker.sharedstate.PartitionManifest;
import devsoa.worker.sharedstate.SharingAnalysis;
import devsoa.worker.sharedstate.SharingAnalyzer;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves one run's values and components to and from other servers. Any thread may use it. Kryo is
 * loaded only when something more than a plain value has to cross. Every failure is a {@link
 * FailureException}.
 */
public final class ModelSerializer {
  private final ModelLoader loader;
  private @Nullable ClassLayoutCache shapes;
  private @Nullable ComponentSerializer parcels;
  private @Nullable SharingAnalyzer surveyor;
  private PartitionManifest manifest = PartitionManifest.MODULAR;
  private List<Class<?>> atomicClasses = List.of();
  private Predicate<FieldAccessor> readAtRunTime = slot -> true;
  private volatile SharedConstants landmarks = SharedConstants.NONE;

  public ModelSerializer(ModelLoader loader) {
    this.loader = loader;
  }

  /** A value's text in a trace. This runs model code if it overrides {@code getName}. */
  public static String text(Object value) {
    return EntityConverter.text(value);
  }

  /** A value for another server of this run. */
  public Value encode(Object value, ModelNetwork network) {
    return encode(value, network, landmarks);
  }

  /** A value that any run of the same model can decode, as a recording needs. */
  public Value encodeForRecording(Object value, ModelNetwork network) {
    return encode(value, network, SharedConstants.NONE);
  }

  public Object decode(Value value, ModelNetwork network) {
    return switch (value.kind()) {
      case ENTITY -> plain(EntityConverter.Kind.ENTITY, value);
      case DOUBLE -> plain(EntityConverter.Kind.DOUBLE, value);
      case INTEGER -> plain(EntityConverter.Kind.INT, value);
      case OBJECT ->
          unpack(
              Blame.USAGE,
              "The value " + value.text(),
              () -> parcels().unpackValue(value.bytes().array(), network, landmarks));
    };
  }

  /** Finds out what the components of a model that was just built share, and what cannot move. */
  public synchronized SharingAnalysis survey(ModelNetwork network) {
    return surveyor().whole(network);
  }

  /** Takes on what placement found that the other servers need. */
  public synchronized void follow(PartitionManifest found) {
    manifest = found;
    atomicClasses = found.atomicClasses();
    landmarks = new SharedConstants(found.landmarks());
  }

  /** The whole structure, the state of what runs on that server, and the model's statics. */
  public synchronized byte[] packPartition(ModelNetwork network, int server) {
    return pack(() -> parcels().packShare(network, server, manifest, loader.newProperties()));
  }

  /** To be called before any class of the model is loaded here. */
  public synchronized ModelNetwork unpackPartition(byte[] bytes, int here) {
    ComponentSerializer.Partition share =
        unpack(
            Blame.FARM,
            "This server's share of the model",
            () -> parcels().unpackShare(bytes, here));
    landmarks = share.landmarks();
    atomicClasses = share.atomicClasses();
    return share.network();
  }

  /** Keeps a component that was just added on this server if it cannot go where it was sent. */
  public synchronized void keepLocalIfUnmovable(
      ModelNetwork network, Component child, Consumer<String> warn) {
    List<Atomic> atomics = child.atomics();
    if (atomics.isEmpty() || network.isLocal(atomics.get(0))) {
      return;
    }
    Optional<String> objection;
    try {
      SharingAnalysis survey = surveyor().added(network, child, atomicClasses);
      readAtRunTime = survey.readAtRunTime();
      objection = survey.objectionToMoving(child);
    } catch (LinkageError e) {
      surveyor = null;
      objection = Optional.of(SharingAnalysis.whyImpossible(e));
    }
    if (objection.isPresent()) {
      atomics.forEach(atomic -> atomic.setServer(network.localServer()));
      warn.accept(child.path() + " stays on its maker's server: " + objection.get() + ".");
    }
  }

  /** An added component's structure, and its state if it runs on that server. */
  public OpaqueBytes packAdded(ModelNetwork network, Component child, int server) {
    List<Atomic> atomics = child.atomics();
    boolean there = !atomics.isEmpty() && atomics.get(0).server() == server;
    return new OpaqueBytes(
        pack(
            () ->
                parcels()
                    .packSubtree(child, network, landmarks, component -> there, readAtRunTime)));
  }

  /** The component has no parent and no ids until the change that adds it is applied. */
  public Component unpackAdded(ModelNetwork network, OpaqueBytes bytes, long parentId) {
    return unpack(
        Blame.FARM,
        "A component added to " + network.find(parentId),
        () -> parcels().unpackSubtree(bytes.array(), network, landmarks));
  }

  /** A component with its state, for a simulator of its own. Statics are not included. */
  public OpaqueBytes packStandalone(Component component) {
    return new OpaqueBytes(
        pack(
            () ->
                parcels()
                    .packSubtree(
                        component, null, SharedConstants.NONE, each -> true, slot -> true)));
  }

  public Component unpackStandalone(OpaqueBytes bytes) {
    return unpack(
        Blame.USAGE,
        "The serialized state",
        () -> parcels().unpackSubtree(bytes.array(), null, SharedConstants.NONE));
  }

  /** Pays the costs of a first message now. No code of the model runs. */
  public synchronized void warmUp(ModelNetwork network) {
    SerializerWarmup.run(shapes(), parcels(), network);
  }

  private Value encode(Object value, ModelNetwork network, SharedConstants known) {
    EntityConverter.Kind kind =
        known.numberOf(value) < 0 ? EntityConverter.kindOf(value) : EntityConverter.Kind.OTHER;
    return switch (kind) {
      case ENTITY ->
          new Value(Value.Kind.ENTITY, text(value).intern(), hash(value), OpaqueBytes.EMPTY);
      case DOUBLE -> new Value(Value.Kind.DOUBLE, text(value), hash(value), OpaqueBytes.EMPTY);
      case INT -> new Value(Value.Kind.INTEGER, text(value), hash(value), OpaqueBytes.EMPTY);
      case OTHER -> {
        OpaqueBytes bytes = new OpaqueBytes(packValue(value, network, known));
        yield new Value(Value.Kind.OBJECT, label(value), 0, bytes);
      }
    };
  }

  private static int hash(Object plainValue) {
    return plainValue.hashCode();
  }

  /** A run on one server may never ask for the name, so a fault in it must not end this one. */
  private static String label(Object value) {
    try {
      return text(value);
    } catch (RuntimeException e) {
      return ClassLayout.nameOf(value.getClass());
    }
  }

  private synchronized byte[] packValue(Object value, ModelNetwork network, SharedConstants known) {
    try {
      return parcels().packValue(value, network, known);
    } catch (UnserializableException e) {
      throw new FailureException(
          Blame.MODEL,
          "A value of the class "
              + ClassLayout.nameOf(value.getClass())
              + " cannot be sent to another server: "
              + e.getMessage()
              + ". Leave that out of the message, or assign sender and receiver to one server.");
    }
  }

  private static Object plain(EntityConverter.Kind kind, Value value) {
    try {
      return value.hash() == 0
          ? EntityConverter.fromText(kind, value.text())
          : EntityConverter.fromText(kind, value.text(), value.hash());
    } catch (NumberFormatException e) {
      String wanted = kind == EntityConverter.Kind.INT ? "a whole number" : "a number";
      throw new FailureException(
          Blame.USAGE, "The value \"" + value.text() + "\" is not " + wanted + ".");
    }
  }

  private synchronized byte[] pack(Supplier<byte[]> packing) {
    try {
      return packing.get();
    } catch (UnserializableException e) {
      throw new FailureException(Blame.MODEL, e.getMessage() + ".");
    }
  }

  private synchronized <T> T unpack(Blame ifDamaged, String what, Supplier<T> unpacking) {
    try {
      return unpacking.get();
    } catch (FailureException refusal) {
      throw refusal;
    } catch (RuntimeException | LinkageError e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      String where = loader.formatStackTrace(cause);
      if (!where.isEmpty()) {
        throw new FailureException(Blame.MODEL, what + " failed on arrival: " + cause + where);
      }
      String why =
          cause instanceof ClassNotFoundException
              ? "the model has no class " + cause.getMessage()
              : cause.getClass() == IllegalArgumentException.class
                  ? cause.getMessage()
                  : "its bytes are damaged, or come from another model";
      throw new FailureException(ifDamaged, what + " cannot be read: " + why + ".");
    }
  }

  private ClassLayoutCache shapes() {
    if (shapes == null) {
      shapes = new ClassLayoutCache(loader.classes());
    }
    return shapes;
  }

  private SharingAnalyzer surveyor() {
    if (surveyor == null) {
      surveyor = new SharingAnalyzer(shapes());
    }
    return surveyor;
  }

  private ComponentSerializer parcels() {
    if (parcels == null) {
      parcels = new ComponentSerializer(shapes());
    }
    return parcels;
  }
}
