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
import devsoa.worker.reflection.IdentityHashWriter;
import devsoa.worker.reflection.JdkValueTextCodec;
import devsoa.worker.reflection.LambdaClassIndex;
import devsoa.worker.reflection.StaticConstantIndex.FieldName;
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
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads what {@link ObjectGraphWriter} wrote, call for call. No model constructor runs. */
final class ObjectGraphReader {
  private static final byte[] NOTHING = {};

  private final ClassLayoutCache layouts;
  private final HashTableRehasher hashTables;
  private final Allocator allocator = new Allocator();
  private final ModelKryo kryo;
  private final Input in = new Input(NOTHING);
  private final Queue<Object> pending = new ArrayDeque<>();
  private final Queue<Runnable> addedFields = new ArrayDeque<>();
  private final List<Object> tables = new ArrayList<>();
  private final Map<Class<?>, List<JdkFieldLayout.Entry>> entriesByClass = new HashMap<>();
  private final Map<LayoutKey, List<JdkFieldLayout.Entry>> entriesByDescription = new HashMap<>();
  private SharedConstants sharedConstants = SharedConstants.NONE;
  private @Nullable ModelNetwork network;
  private List<Component> packedComponents = List.of();

  private record LayoutKey(Class<?> type, String description) {}

  ObjectGraphReader(ClassLayoutCache layouts, ModelKryo.Strings strings) {
    this.layouts = layouts;
    hashTables = new HashTableRehasher(layouts);
    kryo = new ModelKryo(layouts.classes(), allocator, strings);
  }

  /** Returns the result of {@code content}, which reads from the input or through this reader. */
  <T> T read(byte[] bytes, SharedConstants known, Function<Input, T> content) {
    try {
      T result = readWithoutRehashing(bytes, known, content);
      rehashTables();
      return result;
    } finally {
      tables.clear();
    }
  }

  /** Repairs the hash tables that have been read. Their keys must be complete. */
  void rehashTables() {
    // Reverse order, so that a key that is itself a table is rehashed before its holder.
    for (int i = tables.size() - 1; i >= 0; i--) {
      hashTables.rehashIfNeeded(tables.get(i));
    }
  }

  <T> T readWithoutRehashing(byte[] bytes, SharedConstants known, Function<Input, T> content) {
    in.setBuffer(bytes);
    sharedConstants = known;
    try {
      T result = content.apply(in);
      // State from release 0.1.0 ends here.
      boolean hasAddedFields = in.position() < in.limit();
      while (hasAddedFields && !addedFields.isEmpty()) {
        addedFields.remove().run();
        readPending();
      }
      return result;
    } finally {
      kryo.reset();
      pending.clear();
      addedFields.clear();
      entriesByClass.clear();
      in.setBuffer(NOTHING);
      resolveIn(null, List.of());
    }
  }

  /** Sets the network and the packed components against which references are resolved. */
  void resolveIn(@Nullable ModelNetwork network, List<Component> packedComponents) {
    this.network = network;
    this.packedComponents = packedComponents;
  }

  /** Reads a count, and then that many items. */
  <T> List<T> readList(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (int left = in.readVarInt(true); left > 0; left--) {
      items.add(item.get());
    }
    return items;
  }

  @Nullable Object readValue() {
    Object value = readReference();
    readPending();
    return value;
  }

  <T> T readValue(Class<T> type) {
    return type.cast(Objects.requireNonNull(readValue()));
  }

  /** See {@link ModelKryo#objectsRead}. */
  List<Object> objectsRead() {
    return kryo.objectsRead();
  }

  Class<?> readClass() {
    return kryo.readClass(in).getType();
  }

  void readStaticField(FieldAccessor accessor) {
    readField(JdkFieldLayout.kind(accessor), accessor, accessor.field().getDeclaringClass());
    readPending();
  }

  void readState(Object model) {
    for (FieldAccessor accessor : layouts.of(model.getClass()).accessors()) {
      readField(JdkFieldLayout.kind(accessor), accessor, model);
    }
    readPending();
  }

  /** Allocates a model object that has the component's name and position, and no state yet. */
  static Object allocateModel(Class<?> type, Component component) {
    return KernelBridge.makeStandIn(UnsafeAccess.allocate(type), component);
  }

  Object readStandIn(Component component) {
    Object standIn = allocateModel(readClass(), component);
    for (FieldAccessor accessor : layouts.of(standIn.getClass()).accessors()) {
      if (accessor.isPrimitiveOrString()) {
        readField(JdkFieldLayout.kind(accessor), accessor, standIn);
      }
    }
    return standIn;
  }

  private void readPending() {
    for (Object next = pending.poll(); next != null; next = pending.poll()) {
      if (next instanceof Object[] items) {
        for (int i = 0; i < items.length; i++) {
          items[i] = readReference();
        }
      } else {
        for (JdkFieldLayout.Entry entry : entriesOf(next.getClass())) {
          readEntry(entry, next);
        }
      }
    }
  }

  private List<JdkFieldLayout.Entry> entriesOf(Class<?> type) {
    List<JdkFieldLayout.Entry> entries = entriesByClass.get(type);
    if (entries == null) {
      ClassLayout layout = layouts.of(type);
      entries =
          entriesByDescription.computeIfAbsent(
              new LayoutKey(type, layout.jdkFieldCount() > 0 ? in.readString() : ""),
              seen -> JdkFieldLayout.match(layout, seen.description()));
      entriesByClass.put(type, entries);
    }
    return entries;
  }

  private void readEntry(JdkFieldLayout.Entry entry, Object holder) {
    if (entry instanceof JdkFieldLayout.Common field) {
      readField(field.kind(), field.accessor(), holder);
    } else if (entry instanceof JdkFieldLayout.ReceiverOnly field) {
      field.accessor().setBits(holder, field.bits());
    } else if (entry instanceof JdkFieldLayout.SenderOnly field
        && !field.rule().canDiscard(readBits(field.kind()))) {
      throw JdkFieldLayout.versionMismatch(holder.getClass().getName());
    }
  }

  private void readField(char kind, FieldAccessor accessor, Object holder) {
    if (KernelBridge.isAddedField(accessor.field())) {
      addedFields.add(() -> readFieldNow(kind, accessor, holder));
    } else {
      readFieldNow(kind, accessor, holder);
    }
  }

  private void readFieldNow(char kind, FieldAccessor accessor, Object holder) {
    if (kind == JdkFieldLayout.REFERENCE) {
      accessor.set(holder, readReference());
    } else {
      accessor.setBits(holder, readBits(kind));
    }
  }

  /** Reads a field's value as bits. A reference gives 0 if it is null, and otherwise 1. */
  private long readBits(char kind) {
    return switch (kind) {
      case JdkFieldLayout.REFERENCE -> readReference() == null ? 0 : 1;
      case JdkFieldLayout.DOUBLE -> in.readLong();
      default -> in.readVarLong(false);
    };
  }

  private @Nullable Object readReference() {
    return switch (ReferenceKind.at(in.readByte())) {
      case NULL -> null;
      case COPY -> kryo.readClassAndObject(in);
      case LAMBDA -> {
        LambdaClassIndex.Site site = new LambdaClassIndex.Site(readClass(), in.readVarInt(true));
        yield kryo.readObject(in, layouts.lambdas().classAt(site), allocator);
      }
      case STATIC_FIELD -> layouts.constants().valueOf(new FieldName(readClass(), in.readString()));
      case SHARED_CONSTANT -> sharedConstants.get(in.readVarInt(true));
      case PACKED_COMPONENT -> packedComponents.get(in.readVarInt(true)).model();
      case OTHER_COMPONENT -> readOtherComponent();
    };
  }

  /** Returns the local model object if there is one, and otherwise installs a stand-in. */
  private Object readOtherComponent() {
    long id = in.readVarLong(false);
    String name = in.readString();
    boolean coupled = in.readBoolean();
    Component component = network == null ? null : network.find(id);
    if (component == null) {
      component = coupled ? new Coupled(name, null) : new Atomic(name, null, null);
    }
    Object standIn = readStandIn(component);
    Object own = component.model();
    if (own != null && own.getClass() == standIn.getClass()) {
      return own;
    }
    component.setModel(standIn);
    return standIn;
  }

  /** Allocates an empty object, and queues it so that its fields are read later. */
  private final class Allocator extends Serializer<Object> {
    @Override
    public Object read(Kryo unused, Input input, Class<?> type) {
      ClassLayout.Kind kind = layouts.of(type).kind();
      if (kind == ClassLayout.Kind.TEXT) {
        return Objects.requireNonNull(JdkValueTextCodec.of(type)).read(input.readString());
      }
      Object object =
          switch (kind) {
            case ARRAY -> Array.newInstance(type.getComponentType(), length(input));
            case ACTIVITY -> layouts.newActivity(type, input.readString());
            case FIELDS, LAMBDA -> UnsafeAccess.allocate(type);
            default -> throw new IllegalArgumentException("a " + type.getName() + " cannot move");
          };
      if (layouts.keepsIdentityHash(type)) {
        IdentityHashWriter.setIfAbsent(object, input.readInt());
      }
      pending.add(object);
      if (HashTableRehasher.isTable(object)) {
        tables.add(object);
      }
      return object;
    }

    /** Reads an array's length and checks it against the input, where each item takes a byte. */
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
