package devsoa.worker.transfer;

import devsoa.api.Values;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Network;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.protocol.Bytes;
import devsoa.worker.protocol.Failure.Blame;
import devsoa.worker.protocol.Refusal;
import devsoa.worker.protocol.Value;
import devsoa.worker.transfer.objects.Shape;
import devsoa.worker.transfer.objects.Shapes;
import devsoa.worker.transfer.objects.Slot;
import devsoa.worker.transfer.sharing.Manifest;
import devsoa.worker.transfer.sharing.Survey;
import devsoa.worker.transfer.sharing.Surveyor;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves one run's values and components to and from other servers. Any thread may use it. Kryo is
 * loaded only when something more than a plain value has to cross. Every failure is a {@link
 * Refusal}.
 */
public final class Transfer {
  private final ModelLoader loader;
  private @Nullable Shapes shapes;
  private @Nullable Parcels parcels;
  private @Nullable Surveyor surveyor;
  private Manifest manifest = Manifest.MODULAR;
  private List<Class<?>> atomicClasses = List.of();
  private Predicate<Slot> readAtRunTime = slot -> true;
  private volatile Landmarks landmarks = Landmarks.NONE;

  public Transfer(ModelLoader loader) {
    this.loader = loader;
  }

  /** A value's text in a trace. This runs model code if it overrides {@code getName}. */
  public static String text(Object value) {
    return Values.text(value);
  }

  /** A value for another server of this run. */
  public Value encode(Object value, Network network) {
    return encode(value, network, landmarks);
  }

  /** A value that any run of the same model can decode, as a recording needs. */
  public Value encodeToKeep(Object value, Network network) {
    return encode(value, network, Landmarks.NONE);
  }

  public Object decode(Value value, Network network) {
    return switch (value.kind()) {
      case ENTITY -> plain(Values.Kind.ENTITY, value);
      case DOUBLE -> plain(Values.Kind.DOUBLE, value);
      case INTEGER -> plain(Values.Kind.INT, value);
      case OBJECT ->
          unpack(
              Blame.USAGE,
              "The value " + value.text(),
              () -> parcels().unpackValue(value.bytes().array(), network, landmarks));
    };
  }

  /** Finds out what the components of a model that was just built share, and what cannot move. */
  public synchronized Survey survey(Network network) {
    return surveyor().whole(network);
  }

  /** Takes on what placement found that the other servers need. */
  public synchronized void follow(Manifest found) {
    manifest = found;
    atomicClasses = found.atomicClasses();
    landmarks = new Landmarks(found.landmarks());
  }

  /** The whole structure, the state of what runs on that server, and the model's statics. */
  public synchronized byte[] packShare(Network network, int server) {
    return pack(() -> parcels().packShare(network, server, manifest, loader.newProperties()));
  }

  /** To be called before any class of the model is loaded here. */
  public synchronized Network unpackShare(byte[] bytes, int here) {
    Parcels.Share share =
        unpack(
            Blame.FARM,
            "This server's share of the model",
            () -> parcels().unpackShare(bytes, here));
    landmarks = share.landmarks();
    atomicClasses = share.atomicClasses();
    return share.network();
  }

  /** Keeps a component that was just added on this server if it cannot go where it was sent. */
  public synchronized void settleAdded(Network network, Component child, Consumer<String> warn) {
    List<Atomic> atomics = child.atomics();
    if (atomics.isEmpty() || network.isHere(atomics.get(0))) {
      return;
    }
    Optional<String> objection;
    try {
      Survey survey = surveyor().added(network, child, atomicClasses);
      readAtRunTime = survey.readAtRunTime();
      objection = survey.objectionToMoving(child);
    } catch (LinkageError e) {
      surveyor = null;
      objection = Optional.of(Survey.whyImpossible(e));
    }
    if (objection.isPresent()) {
      atomics.forEach(atomic -> atomic.place(network.here()));
      warn.accept(child.path() + " stays on its maker's server: " + objection.get() + ".");
    }
  }

  /** An added component's structure, and its state if it runs on that server. */
  public Bytes packAdded(Network network, Component child, int server) {
    List<Atomic> atomics = child.atomics();
    boolean there = !atomics.isEmpty() && atomics.get(0).server() == server;
    return new Bytes(
        pack(
            () ->
                parcels()
                    .packSubtree(child, network, landmarks, component -> there, readAtRunTime)));
  }

  /** The component has no parent and no ids until the change that adds it is applied. */
  public Component unpackAdded(Network network, Bytes bytes, long parentId) {
    return unpack(
        Blame.FARM,
        "A component added to " + network.find(parentId),
        () -> parcels().unpackSubtree(bytes.array(), network, landmarks));
  }

  /** A component with its state, for a simulator of its own. Statics are not included. */
  public Bytes packAlone(Component component) {
    return new Bytes(
        pack(
            () ->
                parcels()
                    .packSubtree(component, null, Landmarks.NONE, each -> true, slot -> true)));
  }

  public Component unpackAlone(Bytes bytes) {
    return unpack(
        Blame.USAGE,
        "The serialized state",
        () -> parcels().unpackSubtree(bytes.array(), null, Landmarks.NONE));
  }

  /** Pays the costs of a first message now. No code of the model runs. */
  public synchronized void warmUp(Network network) {
    WarmUp.run(shapes(), parcels(), network);
  }

  private Value encode(Object value, Network network, Landmarks known) {
    Values.Kind kind = known.numberOf(value) < 0 ? Values.kindOf(value) : Values.Kind.OTHER;
    return switch (kind) {
      case ENTITY -> new Value(Value.Kind.ENTITY, text(value).intern(), hash(value), Bytes.EMPTY);
      case DOUBLE -> new Value(Value.Kind.DOUBLE, text(value), hash(value), Bytes.EMPTY);
      case INT -> new Value(Value.Kind.INTEGER, text(value), hash(value), Bytes.EMPTY);
      case OTHER -> {
        Bytes bytes = new Bytes(packValue(value, network, known));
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
      return Shape.nameOf(value.getClass());
    }
  }

  private synchronized byte[] packValue(Object value, Network network, Landmarks known) {
    try {
      return parcels().packValue(value, network, known);
    } catch (CannotMove e) {
      throw new Refusal(
          Blame.MODEL,
          "A value of the class "
              + Shape.nameOf(value.getClass())
              + " cannot be sent to another server: "
              + e.getMessage()
              + ". Leave that out of the message, or assign sender and receiver to one server.");
    }
  }

  private static Object plain(Values.Kind kind, Value value) {
    try {
      return value.hash() == 0
          ? Values.fromText(kind, value.text())
          : Values.fromText(kind, value.text(), value.hash());
    } catch (NumberFormatException e) {
      String wanted = kind == Values.Kind.INT ? "a whole number" : "a number";
      throw new Refusal(Blame.USAGE, "The value \"" + value.text() + "\" is not " + wanted + ".");
    }
  }

  private synchronized byte[] pack(Supplier<byte[]> packing) {
    try {
      return packing.get();
    } catch (CannotMove e) {
      throw new Refusal(Blame.MODEL, e.getMessage() + ".");
    }
  }

  private synchronized <T> T unpack(Blame ifDamaged, String what, Supplier<T> unpacking) {
    try {
      return unpacking.get();
    } catch (Refusal refusal) {
      throw refusal;
    } catch (RuntimeException | LinkageError e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      String where = loader.locate(cause);
      if (!where.isEmpty()) {
        throw new Refusal(Blame.MODEL, what + " failed on arrival: " + cause + where);
      }
      String why =
          cause instanceof ClassNotFoundException
              ? "the model has no class " + cause.getMessage()
              : cause.getClass() == IllegalArgumentException.class
                  ? cause.getMessage()
                  : "its bytes are damaged, or come from another model";
      throw new Refusal(ifDamaged, what + " cannot be read: " + why + ".");
    }
  }

  private Shapes shapes() {
    if (shapes == null) {
      shapes = new Shapes(loader.classes());
    }
    return shapes;
  }

  private Surveyor surveyor() {
    if (surveyor == null) {
      surveyor = new Surveyor(shapes());
    }
    return surveyor;
  }

  private Parcels parcels() {
    if (parcels == null) {
      parcels = new Parcels(shapes());
    }
    return parcels;
  }
}
