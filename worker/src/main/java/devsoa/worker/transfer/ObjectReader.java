package devsoa.worker.transfer;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.api.Models;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Network;
import devsoa.worker.transfer.objects.Constants;
import devsoa.worker.transfer.objects.HashTables;
import devsoa.worker.transfer.objects.Lambdas;
import devsoa.worker.transfer.objects.Memory;
import devsoa.worker.transfer.objects.Shape;
import devsoa.worker.transfer.objects.Shapes;
import devsoa.worker.transfer.objects.Slot;
import devsoa.worker.transfer.objects.TextForm;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what an {@link ObjectWriter} wrote, call for call. No constructor of the model runs. */
final class ObjectReader {
  private static final byte[] NOTHING = {};

  private final Shapes shapes;
  private final HashTables hashTables;
  private final Allocator allocator = new Allocator();
  private final Kryo kryo;
  private final Input in = new Input(NOTHING);
  private final Queue<Object> pending = new ArrayDeque<>();
  private final List<Object> tables = new ArrayList<>();
  private final Map<Class<?>, List<JdkLayout.Entry>> layouts = new HashMap<>();
  private final Map<Described, List<JdkLayout.Entry>> layoutsSeen = new HashMap<>();
  private Landmarks landmarks = Landmarks.NONE;
  private @Nullable Network network;
  private List<Component> members = List.of();

  private record Described(Class<?> type, String description) {}

  ObjectReader(Shapes shapes) {
    this.shapes = shapes;
    hashTables = new HashTables(shapes);
    kryo = new ModelKryo(shapes.classes(), allocator);
  }

  /** Gives what {@code content} reads, from the input or through this reader. */
  <T> T read(byte[] bytes, Landmarks known, Function<Input, T> content) {
    in.setBuffer(bytes);
    landmarks = known;
    try {
      T result = content.apply(in);
      // A table's keys were met after it, so those that are tables themselves are mended first.
      for (int i = tables.size() - 1; i >= 0; i--) {
        hashTables.mend(tables.get(i));
      }
      return result;
    } finally {
      kryo.reset();
      pending.clear();
      tables.clear();
      layouts.clear();
      in.setBuffer(NOTHING);
      resolveIn(null, List.of());
    }
  }

  /** Says where the components are that the rest of the input refers to. */
  void resolveIn(@Nullable Network whole, List<Component> parcel) {
    network = whole;
    members = parcel;
  }

  @Nullable Object value() {
    Object value = reference();
    drain();
    return value;
  }

  Class<?> type() {
    return kryo.readClass(in).getType();
  }

  void staticField(Slot slot) {
    field(JdkLayout.kind(slot), slot, slot.field().getDeclaringClass());
    drain();
  }

  void state(Object model) {
    for (Slot slot : shapes.of(model.getClass()).slots()) {
      field(JdkLayout.kind(slot), slot, model);
    }
    drain();
  }

  /** An object of that class that has a component's name and place, and no state yet. */
  static Object blank(Class<?> type, Component component) {
    return Models.standIn(Memory.allocate(type), component, 0);
  }

  Object likeness(Component component) {
    Object standIn = blank(type(), component);
    for (Slot slot : shapes.of(standIn.getClass()).slots()) {
      if (slot.isFlat()) {
        field(JdkLayout.kind(slot), slot, standIn);
      }
    }
    return standIn;
  }

  private void drain() {
    for (Object next = pending.poll(); next != null; next = pending.poll()) {
      if (next instanceof Object[] items) {
        for (int i = 0; i < items.length; i++) {
          items[i] = reference();
        }
      } else {
        for (JdkLayout.Entry entry : layout(next.getClass())) {
          field(entry.kind(), entry.slot(), next);
        }
      }
    }
  }

  private List<JdkLayout.Entry> layout(Class<?> type) {
    List<JdkLayout.Entry> layout = layouts.get(type);
    if (layout == null) {
      Shape shape = shapes.of(type);
      layout =
          layoutsSeen.computeIfAbsent(
              new Described(type, shape.jdkSlots() > 0 ? in.readString() : ""),
              seen -> JdkLayout.match(shape, seen.description()));
      layouts.put(type, layout);
    }
    return layout;
  }

  private void field(char kind, @Nullable Slot slot, Object holder) {
    if (kind == JdkLayout.REFERENCE) {
      Objects.requireNonNull(slot).set(holder, reference());
      return;
    }
    long bits = kind == JdkLayout.DOUBLE ? in.readLong() : in.readVarLong(false);
    if (slot != null) {
      slot.setBits(holder, bits);
    }
  }

  private @Nullable Object reference() {
    return switch (Mark.at(in.readByte())) {
      case NULL -> null;
      case COPY -> kryo.readClassAndObject(in);
      case LAMBDA -> {
        Lambdas.Site site = new Lambdas.Site(type(), in.readVarInt(true));
        yield kryo.readObject(in, shapes.lambdas().classAt(site), allocator);
      }
      case CONSTANT -> shapes.constants().valueOf(new Constants.Name(type(), in.readString()));
      case LANDMARK -> landmarks.get(in.readVarInt(true));
      case MEMBER -> members.get(in.readVarInt(true)).model();
      case STRANGER -> stranger();
    };
  }

  /** The component's own object if this server has one, and otherwise a stand-in from now on. */
  private Object stranger() {
    long id = in.readVarLong(false);
    String name = in.readString();
    boolean coupled = in.readBoolean();
    Component component = network == null ? null : network.find(id);
    if (component == null) {
      component = coupled ? new Coupled(name, null) : new Atomic(name, null, null);
    }
    Object standIn = likeness(component);
    Object own = component.model();
    if (own != null && own.getClass() == standIn.getClass()) {
      return own;
    }
    component.setModel(standIn);
    return standIn;
  }

  /** Makes an empty object, and queues the reading of its fields. */
  private final class Allocator extends Serializer<Object> {
    @Override
    public Object read(Kryo unused, Input input, Class<?> type) {
      Shape.Kind kind = shapes.of(type).kind();
      if (kind == Shape.Kind.TEXT) {
        return Objects.requireNonNull(TextForm.of(type)).read(input.readString());
      }
      Object object =
          switch (kind) {
            case ARRAY -> Array.newInstance(type.getComponentType(), length(input));
            case ACTIVITY -> shapes.newActivity(type, input.readString());
            case FIELDS, LAMBDA -> Memory.allocate(type);
            default -> throw new IllegalArgumentException("a " + type.getName() + " cannot move");
          };
      pending.add(object);
      if (HashTables.isTable(object)) {
        tables.add(object);
      }
      return object;
    }

    /** Each item takes a byte at least. */
    private int length(Input input) {
      int length = input.readVarInt(true);
      if (length > input.limit() - input.position()) {
        throw new IllegalArgumentException("the bytes are cut short");
      }
      return length;
    }

    @Override
    public void write(Kryo unused, Output output, Object object) {
      throw new UnsupportedOperationException();
    }
  }
}
