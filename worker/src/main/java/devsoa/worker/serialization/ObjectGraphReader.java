package devsoa.worker.serialization;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.api.KernelBridge;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.ModelNetwork;
import devsoa.worker.reflection.ClassLayout;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.reflection.FieldAccessor;
import devsoa.worker.reflection.HashTableRehasher;
import devsoa.worker.reflection.JdkTextCodec;
import devsoa.worker.reflection.LambdaClassIndex;
import devsoa.worker.reflection.StaticConstantIndex;
import devsoa.worker.reflection.UnsafeAccess;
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

/**
 * Reads what an {@link ObjectGraphWriter} wrote, call for call. No constructor of the model runs.
 */
final class ObjectGraphReader {
  private static final byte[] NOTHING = {};

  private final ClassLayoutCache shapes;
  private final HashTableRehasher hashTables;
  private final Allocator allocator = new Allocator();
  private final Kryo kryo;
  private final Input in = new Input(NOTHING);
  private final Queue<Object> pending = new ArrayDeque<>();
  private final List<Object> tables = new ArrayList<>();
  private final Map<Class<?>, List<JdkFieldLayout.Entry>> layouts = new HashMap<>();
  private final Map<LayoutKey, List<JdkFieldLayout.Entry>> layoutsSeen = new HashMap<>();
  private SharedConstants landmarks = SharedConstants.NONE;
  private @Nullable ModelNetwork network;
  private List<Component> members = List.of();

  private record LayoutKey(Class<?> type, String description) {}

  ObjectGraphReader(ClassLayoutCache shapes) {
    this.shapes = shapes;
    hashTables = new HashTableRehasher(shapes);
    kryo = new ModelKryo(shapes.classes(), allocator);
  }

  /** Gives what {@code content} reads, from the input or through this reader. */
  <T> T read(byte[] bytes, SharedConstants known, Function<Input, T> content) {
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
  void resolveIn(@Nullable ModelNetwork whole, List<Component> parcel) {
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

  void staticField(FieldAccessor slot) {
    field(JdkFieldLayout.kind(slot), slot, slot.field().getDeclaringClass());
    drain();
  }

  void state(Object model) {
    for (FieldAccessor slot : shapes.of(model.getClass()).slots()) {
      field(JdkFieldLayout.kind(slot), slot, model);
    }
    drain();
  }

  /** An object of that class that has a component's name and place, and no state yet. */
  static Object blank(Class<?> type, Component component) {
    return KernelBridge.standIn(UnsafeAccess.allocate(type), component, 0);
  }

  Object likeness(Component component) {
    Object standIn = blank(type(), component);
    for (FieldAccessor slot : shapes.of(standIn.getClass()).slots()) {
      if (slot.isFlat()) {
        field(JdkFieldLayout.kind(slot), slot, standIn);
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
        for (JdkFieldLayout.Entry entry : layout(next.getClass())) {
          field(entry.kind(), entry.slot(), next);
        }
      }
    }
  }

  private List<JdkFieldLayout.Entry> layout(Class<?> type) {
    List<JdkFieldLayout.Entry> layout = layouts.get(type);
    if (layout == null) {
      ClassLayout shape = shapes.of(type);
      layout =
          layoutsSeen.computeIfAbsent(
              new LayoutKey(type, shape.jdkSlots() > 0 ? in.readString() : ""),
              seen -> JdkFieldLayout.match(shape, seen.description()));
      layouts.put(type, layout);
    }
    return layout;
  }

  private void field(char kind, @Nullable FieldAccessor slot, Object holder) {
    if (kind == JdkFieldLayout.REFERENCE) {
      Objects.requireNonNull(slot).set(holder, reference());
      return;
    }
    long bits = kind == JdkFieldLayout.DOUBLE ? in.readLong() : in.readVarLong(false);
    if (slot != null) {
      slot.setBits(holder, bits);
    }
  }

  private @Nullable Object reference() {
    return switch (ReferenceKind.at(in.readByte())) {
      case NULL -> null;
      case COPY -> kryo.readClassAndObject(in);
      case LAMBDA -> {
        LambdaClassIndex.Site site = new LambdaClassIndex.Site(type(), in.readVarInt(true));
        yield kryo.readObject(in, shapes.lambdas().classAt(site), allocator);
      }
      case CONSTANT ->
          shapes.constants().valueOf(new StaticConstantIndex.FieldName(type(), in.readString()));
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
      ClassLayout.Kind kind = shapes.of(type).kind();
      if (kind == ClassLayout.Kind.TEXT) {
        return Objects.requireNonNull(JdkTextCodec.of(type)).read(input.readString());
      }
      Object object =
          switch (kind) {
            case ARRAY -> Array.newInstance(type.getComponentType(), length(input));
            case ACTIVITY -> shapes.newActivity(type, input.readString());
            case FIELDS, LAMBDA -> UnsafeAccess.allocate(type);
            default -> throw new IllegalArgumentException("a " + type.getName() + " cannot move");
          };
      pending.add(object);
      if (HashTableRehasher.isTable(object)) {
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
