package devsoa.worker.serialization;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.api.KernelBridge;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.ModelNetwork;
import devsoa.worker.reflection.ClassLayout;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.reflection.FieldAccessor;
import devsoa.worker.reflection.JdkValueTextCodec;
import devsoa.worker.reflection.LambdaClassIndex;
import devsoa.worker.reflection.StaticConstantIndex;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Writes object graphs for an {@link ObjectGraphReader}. The first reference to an object writes
 * only a header; its fields follow from a queue. So a long chain of objects needs no recursion.
 */
final class ObjectGraphWriter {
  private static final int MAX_KEPT_BUFFER = 1 << 16;

  private final ClassLayoutCache layouts;
  private final HeaderWriter headerWriter = new HeaderWriter();
  private final Kryo kryo;
  private final Output out = new Output(1024, -1);
  private final Queue<Pending> pending = new ArrayDeque<>();
  private final Queue<Runnable> addedFields = new ArrayDeque<>();
  private final Set<Class<?>> described = new HashSet<>();
  private final Map<Class<?>, String> descriptions = new HashMap<>();
  private Scope scope = Scope.message(null, SharedConstants.NONE);

  /** The last non-JDK field on the path to the current object, for error messages. */
  private @Nullable FieldAccessor lastUserField;

  /**
   * What the reader already has.
   *
   * @param network null if the reader continues without this worker, and so needs copies of removed
   *     models
   * @param packedPosition a component's position in these bytes; negative if its object is absent
   * @param hasStatics whether the reader already has the model's static fields
   * @param isSnapshot whether the reader has no model, so that no stand-in can replace a component
   */
  record Scope(
      @Nullable ModelNetwork network,
      SharedConstants sharedConstants,
      ToIntFunction<Component> packedPosition,
      boolean hasStatics,
      boolean isSnapshot) {
    static Scope message(@Nullable ModelNetwork network, SharedConstants sharedConstants) {
      return new Scope(network, sharedConstants, component -> -1, true, false);
    }

    static Scope snapshot(SharedConstants sharedConstants, ToIntFunction<Component> position) {
      return new Scope(null, sharedConstants, position, false, true);
    }
  }

  private record Pending(Object object, @Nullable FieldAccessor lastUserField) {}

  ObjectGraphWriter(ClassLayoutCache layouts, ModelKryo.Strings strings) {
    this.layouts = layouts;
    kryo = new ModelKryo(layouts.classes(), headerWriter, strings);
  }

  /** Returns the bytes that {@code content} writes, to the output or through this writer. */
  byte[] write(Scope within, Consumer<Output> content) {
    scope = within;
    try {
      content.accept(out);
      while (!addedFields.isEmpty()) {
        addedFields.remove().run();
        writePending();
      }
      return out.toBytes();
    } finally {
      kryo.reset();
      pending.clear();
      addedFields.clear();
      described.clear();
      lastUserField = null;
      scope = Scope.message(null, SharedConstants.NONE);
      out.setBuffer(
          out.getBuffer().length > MAX_KEPT_BUFFER ? new byte[1024] : out.getBuffer(), -1);
    }
  }

  /** Writes a value and every object reachable from it. */
  void writeValue(@Nullable Object value) {
    writeReference(value);
    writePending();
  }

  void writeClass(Class<?> type) {
    kryo.writeClass(out, type);
  }

  void writeStaticField(FieldAccessor accessor) {
    writeField(accessor, accessor.field().getDeclaringClass());
    writePending();
  }

  /** Writes a model object's fields. References that are not {@code wanted} are written as null. */
  void writeState(Object model, Predicate<FieldAccessor> wanted) {
    for (FieldAccessor accessor : layouts.of(model.getClass()).accessors()) {
      if (!accessor.isReference() || wanted.test(accessor)) {
        writeField(accessor, model);
      } else if (KernelBridge.isAddedField(accessor.field())) {
        addedFields.add(() -> writeReference(null));
      } else {
        writeReference(null);
      }
    }
    writePending();
  }

  /** Writes the data of a stand-in: the class, and the primitive and string fields. */
  void writeStandIn(Object model) {
    writeClass(model.getClass());
    for (FieldAccessor accessor : layouts.of(model.getClass()).accessors()) {
      if (accessor.isPrimitiveOrString()) {
        writeField(accessor, model);
      }
    }
  }

  private void writePending() {
    for (Pending next = pending.poll(); next != null; next = pending.poll()) {
      lastUserField = next.lastUserField();
      if (next.object() instanceof Object[] items) {
        for (Object item : items) {
          writeReference(item);
        }
      } else {
        writeFields(next.object());
      }
    }
    lastUserField = null;
  }

  private void writeFields(Object object) {
    ClassLayout layout = layouts.of(object.getClass());
    if (layout.jdkFieldCount() > 0 && described.add(layout.type())) {
      out.writeString(
          descriptions.computeIfAbsent(layout.type(), unused -> JdkFieldLayout.describe(layout)));
    }
    for (FieldAccessor accessor : layout.accessors()) {
      writeField(accessor, object);
    }
  }

  private void writeField(FieldAccessor accessor, Object holder) {
    if (KernelBridge.isAddedField(accessor.field())) {
      addedFields.add(() -> writeFieldNow(accessor, holder));
    } else {
      writeFieldNow(accessor, holder);
    }
  }

  private void writeFieldNow(FieldAccessor accessor, Object holder) {
    if (accessor.isReference()) {
      lastUserField =
          ClassLayout.isJdk(accessor.field().getDeclaringClass()) ? lastUserField : accessor;
      writeReference(accessor.get(holder));
    } else if (JdkFieldLayout.kind(accessor) == JdkFieldLayout.DOUBLE) {
      out.writeLong(accessor.bits(holder));
    } else {
      out.writeVarLong(accessor.bits(holder), false);
    }
  }

  private void writeReference(@Nullable Object value) {
    if (value == null) {
      writeKind(ReferenceKind.NULL);
      return;
    }
    ClassLayout layout = layouts.of(value.getClass());
    if (layout.kind() != ClassLayout.Kind.LEAF && writeWithoutCopy(value)) {
      return;
    }
    if (!layouts.canMove(value)) {
      throw unserializable(ClassLayout.nameWithArticle(layout.type()));
    }
    if (layout.kind() == ClassLayout.Kind.LAMBDA) {
      LambdaClassIndex.Site site = Objects.requireNonNull(layouts.lambdas().siteOf(layout.type()));
      writeKind(ReferenceKind.LAMBDA);
      writeClass(site.host());
      out.writeVarInt(site.number(), true);
      kryo.writeObject(out, value, headerWriter);
    } else {
      writeKind(ReferenceKind.COPY);
      kryo.writeClassAndObject(out, value);
    }
  }

  private UnserializableException unserializable(String what) {
    return new UnserializableException(
        (lastUserField == null ? "it is " : "the field " + lastUserField + " holds ") + what);
  }

  private boolean writeWithoutCopy(Object value) {
    Component component = KernelBridge.componentOf(value);
    if (component != null && scope.network() == null && component.isRemoved()) {
      KernelBridge.keepParentInCopies(value);
      return false;
    }
    if (component != null) {
      writeComponent(component, value);
      return true;
    }
    int sharedNumber = scope.sharedConstants().numberOf(value);
    if (sharedNumber >= 0) {
      writeKind(ReferenceKind.SHARED_CONSTANT);
      out.writeVarInt(sharedNumber, true);
      return true;
    }
    StaticConstantIndex.FieldName name =
        value instanceof Enum<?> constant
            ? new StaticConstantIndex.FieldName(constant.getDeclaringClass(), constant.name())
            : layouts.constants().nameOf(value);
    if (name == null || (!scope.hasStatics() && layouts.classes().owns(name.owner()))) {
      return false;
    }
    writeKind(ReferenceKind.STATIC_FIELD);
    writeClass(name.owner());
    out.writeString(name.field());
    return true;
  }

  private void writeComponent(Component component, Object model) {
    int position = scope.packedPosition().applyAsInt(component);
    if (position >= 0) {
      writeKind(ReferenceKind.PACKED_COMPONENT);
      out.writeVarInt(position, true);
      return;
    }
    if (scope.isSnapshot()) {
      throw unserializable("a model of another simulation");
    }
    ModelNetwork network = scope.network();
    writeKind(ReferenceKind.OTHER_COMPONENT);
    out.writeVarLong(
        network != null && network.find(component.id()) == component ? component.id() : -1, false);
    out.writeString(component.name());
    out.writeBoolean(component instanceof Coupled);
    writeStandIn(model);
  }

  private void writeKind(ReferenceKind kind) {
    out.writeByte(kind.code());
  }

  /** Writes the header that the reader needs to allocate an object, and queues its fields. */
  private final class HeaderWriter extends Serializer<Object> {
    @Override
    public void write(Kryo unused, Output output, Object object) {
      JdkValueTextCodec codec = JdkValueTextCodec.of(object.getClass());
      if (codec != null) {
        output.writeString(codec.write(object));
        return;
      }
      if (object instanceof Object[] items) {
        output.writeVarInt(items.length, true);
      } else if (object instanceof Thread activity) {
        output.writeString(activity.getName());
      }
      if (layouts.keepsIdentityHash(object.getClass())) {
        output.writeInt(System.identityHashCode(object));
      }
      pending.add(new Pending(object, lastUserField));
    }

    @Override
    public Object read(Kryo unused, Input input, Class<?> type) {
      throw new UnsupportedOperationException();
    }
  }
}
