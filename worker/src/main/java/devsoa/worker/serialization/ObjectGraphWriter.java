package devsoa.worker.serialization;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.ModelNetwork;
import devsoa.worker.reflection.ClassLayout;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.reflection.FieldAccessor;
import devsoa.worker.reflection.JdkTextCodec;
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
 * Writes object graphs, for an {@link ObjectGraphReader}. Where an object is first met it is only
 * announced; its fields follow from a queue. So nothing recurses, however long a chain of objects.
 */
final class ObjectGraphWriter {
  private static final int KEPT_BUFFER = 1 << 16;

  private final ClassLayoutCache shapes;
  private final HeaderWriter announcer = new HeaderWriter();
  private final Kryo kryo;
  private final Output out = new Output(1024, -1);
  private final Queue<Pending> pending = new ArrayDeque<>();
  private final Set<Class<?>> described = new HashSet<>();
  private final Map<Class<?>, String> descriptions = new HashMap<>();
  private Scope scope = Scope.message(null, SharedConstants.NONE);

  /** The latest field on the way here that the model's author would know. */
  private @Nullable FieldAccessor via;

  /**
   * What the reader will have.
   *
   * @param member a component's position in the parcel; negative if its object is not in it
   * @param hasStatics whether the reader has the model's static fields already
   */
  record Scope(
      @Nullable ModelNetwork network,
      SharedConstants landmarks,
      ToIntFunction<Component> member,
      boolean hasStatics) {
    static Scope message(@Nullable ModelNetwork network, SharedConstants landmarks) {
      return new Scope(network, landmarks, component -> -1, true);
    }
  }

  private record Pending(Object object, @Nullable FieldAccessor via) {}

  ObjectGraphWriter(ClassLayoutCache shapes) {
    this.shapes = shapes;
    kryo = new ModelKryo(shapes.classes(), announcer);
  }

  /** Gives the bytes of whatever {@code content} writes, to the output or through this writer. */
  byte[] write(Scope within, Consumer<Output> content) {
    scope = within;
    try {
      content.accept(out);
      return out.toBytes();
    } finally {
      kryo.reset();
      pending.clear();
      described.clear();
      via = null;
      scope = Scope.message(null, SharedConstants.NONE);
      out.setBuffer(out.getBuffer().length > KEPT_BUFFER ? new byte[1024] : out.getBuffer(), -1);
    }
  }

  /** A value and all that it holds. */
  void value(@Nullable Object value) {
    reference(value);
    drain();
  }

  void type(Class<?> type) {
    kryo.writeClass(out, type);
  }

  void staticField(FieldAccessor slot) {
    field(slot, slot.field().getDeclaringClass());
    drain();
  }

  /** The state of a component's object. References that are not {@code wanted} arrive as null. */
  void state(Object model, Predicate<FieldAccessor> wanted) {
    for (FieldAccessor slot : shapes.of(model.getClass()).slots()) {
      if (slot.isReference() && !wanted.test(slot)) {
        reference(null);
      } else {
        field(slot, model);
      }
    }
    drain();
  }

  /** What a stand-in has: the class, and the fields that hold numbers and strings. */
  void likeness(Object model) {
    type(model.getClass());
    for (FieldAccessor slot : shapes.of(model.getClass()).slots()) {
      if (slot.isFlat()) {
        field(slot, model);
      }
    }
  }

  private void drain() {
    for (Pending next = pending.poll(); next != null; next = pending.poll()) {
      via = next.via();
      if (next.object() instanceof Object[] items) {
        for (Object item : items) {
          reference(item);
        }
      } else {
        fields(next.object());
      }
    }
    via = null;
  }

  private void fields(Object object) {
    ClassLayout shape = shapes.of(object.getClass());
    if (shape.jdkSlots() > 0 && described.add(shape.type())) {
      out.writeString(
          descriptions.computeIfAbsent(shape.type(), unused -> JdkFieldLayout.describe(shape)));
    }
    for (FieldAccessor slot : shape.slots()) {
      field(slot, object);
    }
  }

  private void field(FieldAccessor slot, Object holder) {
    if (slot.isReference()) {
      via = ClassLayout.isJdk(slot.field().getDeclaringClass()) ? via : slot;
      reference(slot.get(holder));
    } else if (JdkFieldLayout.kind(slot) == JdkFieldLayout.DOUBLE) {
      out.writeLong(slot.bits(holder));
    } else {
      out.writeVarLong(slot.bits(holder), false);
    }
  }

  private void reference(@Nullable Object value) {
    if (value == null) {
      mark(ReferenceKind.NULL);
      return;
    }
    ClassLayout shape = shapes.of(value.getClass());
    if (shape.kind() != ClassLayout.Kind.ATOM && writeWithoutCopy(value)) {
      return;
    }
    if (!shapes.canMove(value)) {
      throw new UnserializableException(
          (via == null ? "it is " : "the field " + via + " holds ")
              + ClassLayout.anInstanceOf(shape.type()));
    }
    if (shape.kind() == ClassLayout.Kind.LAMBDA) {
      LambdaClassIndex.Site site = Objects.requireNonNull(shapes.lambdas().siteOf(shape.type()));
      mark(ReferenceKind.LAMBDA);
      type(site.host());
      out.writeVarInt(site.number(), true);
      kryo.writeObject(out, value, announcer);
    } else {
      mark(ReferenceKind.COPY);
      kryo.writeClassAndObject(out, value);
    }
  }

  private boolean writeWithoutCopy(Object value) {
    Component component = ClassLayoutCache.componentOf(value);
    if (component != null) {
      component(component, value);
      return true;
    }
    int landmark = scope.landmarks().numberOf(value);
    if (landmark >= 0) {
      mark(ReferenceKind.LANDMARK);
      out.writeVarInt(landmark, true);
      return true;
    }
    StaticConstantIndex.FieldName name =
        value instanceof Enum<?> constant
            ? new StaticConstantIndex.FieldName(constant.getDeclaringClass(), constant.name())
            : shapes.constants().nameOf(value);
    if (name == null || (!scope.hasStatics() && shapes.classes().owns(name.owner()))) {
      return false;
    }
    mark(ReferenceKind.CONSTANT);
    type(name.owner());
    out.writeString(name.field());
    return true;
  }

  private void component(Component component, Object model) {
    int member = scope.member().applyAsInt(component);
    if (member >= 0) {
      mark(ReferenceKind.MEMBER);
      out.writeVarInt(member, true);
      return;
    }
    ModelNetwork network = scope.network();
    mark(ReferenceKind.STRANGER);
    out.writeVarLong(
        network != null && network.find(component.id()) == component ? component.id() : -1, false);
    out.writeString(component.name());
    out.writeBoolean(component instanceof Coupled);
    likeness(model);
  }

  private void mark(ReferenceKind mark) {
    out.writeByte(mark.code());
  }

  /** Writes what it takes to allocate an object, and queues the rest. */
  private final class HeaderWriter extends Serializer<Object> {
    @Override
    public void write(Kryo unused, Output output, Object object) {
      JdkTextCodec form = JdkTextCodec.of(object.getClass());
      if (form != null) {
        output.writeString(form.write(object));
        return;
      }
      if (object instanceof Object[] items) {
        output.writeVarInt(items.length, true);
      } else if (object instanceof Thread activity) {
        output.writeString(activity.getName());
      }
      pending.add(new Pending(object, via));
    }

    @Override
    public Object read(Kryo unused, Input input, Class<?> type) {
      throw new UnsupportedOperationException();
    }
  }
}
