package devsoa.worker.codeanalysis;

import GenCol.entity;
import devsoa.api.KernelBridge;
import devsoa.worker.reflection.ClassLayout;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.reflection.FieldAccessor;
import devsoa.worker.reflection.UnsafeAccess;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a settled {@link CallGraph} can do to the objects and static fields of a model. */
public final class MutabilityAnalysis {
  private final CallGraph program;
  private final ClassLayoutCache shapes;
  private final Map<Class<?>, Integer> affecting = new HashMap<>();

  public MutabilityAnalysis(CallGraph program, ClassLayoutCache shapes) {
    this.program = program;
    this.shapes = shapes;
  }

  /** Whether code changes an object, given the mask that reaches it along all paths. */
  public boolean changes(Object object, int mask) {
    return (mask & affecting(object.getClass())) != 0 || reordersOnReading(object);
  }

  /** Only the fields that the author declared count; the API's own describe the structure. */
  public boolean changesCoupled(Object model) {
    for (FieldAccessor slot : shapes.of(model.getClass()).slots()) {
      Field field = slot.field();
      if (program.code.owns(field.getDeclaringClass())
          && program.scanner.fieldsWritten.contains(field)) {
        return true;
      }
    }
    return false;
  }

  /** Whether it is assigned, or if its class has yet to be initialized, may hold what changes. */
  public boolean changesStatic(Field field) {
    if (program.scanner.fieldsWritten.contains(field)) {
      return true;
    }
    Class<?> owner = field.getDeclaringClass();
    return program.code.owns(owner)
        && !UnsafeAccess.isInitialized(owner)
        && mayChange(field.getType(), field.getGenericType(), program.flows.maskOf(field));
  }

  /** The mask that an object has whoever holds it, as code can get at it by other ways. */
  public int ownMask(Object object) {
    Class<?> type = object.getClass();
    return object instanceof Enum || !program.instantiate(type).isEmpty()
        ? MutationMask.contents(MutationMask.ANY) | MutationMask.FIELD
        : 0;
  }

  /** The mask of what is in a field, or in an array if that is null, given its holder's. */
  public int ofPart(Object holder, int ofHolder, @Nullable FieldAccessor slot) {
    int mask = MutationMask.ofPart(ofHolder);
    if (slot == null) {
      return mask;
    }
    Class<?> owner = slot.field().getDeclaringClass();
    if (!ClassLayout.isJdk(owner) && !program.code.isOurs(owner)) {
      return mask & program.flows.maskOf(slot.field());
    }
    if (slot.field().getType().isArray() && MutationMask.isCollection(owner)) {
      // The array behind a collection changes just when the collection does.
      return ofHolder;
    }
    // Changing a view or a wrapper changes what is behind it; changing a list spares its items.
    boolean holdsItem = holder instanceof Map.Entry || owner.getName().endsWith("Node");
    return holdsItem ? mask : mask | MutationMask.itself(ofHolder);
  }

  /** The types of the components that running code may put in a message. */
  public Set<Class<?>> componentsSent() {
    Set<Field> carriers = new HashSet<>();
    Set<Class<?>> seen = new HashSet<>();
    Deque<Class<?>> open = new ArrayDeque<>();
    program.instantiated().stream().filter(entity.class::isAssignableFrom).forEach(open::add);
    for (Class<?> type = open.poll(); type != null; type = open.poll()) {
      if (!KernelBridge.isModelClass(type) && !ClassLayout.isJdk(type) && seen.add(type)) {
        for (FieldAccessor slot : shapes.of(type).slots()) {
          carriers.add(slot.field());
          open.add(slot.field().getType());
        }
      }
    }
    Set<Class<?>> sent = new HashSet<>();
    for (Object node : program.flows.feeding(carriers)) {
      Class<?> type = node instanceof Field field ? field.getType() : Object.class;
      if (node instanceof MethodSummary.Parameter given && given.isReceiver()) {
        type = program.code.owns(given.routine.owner) ? given.routine.owner : Object.class;
      }
      if (KernelBridge.isModelClass(type)) {
        sent.add(type);
      }
    }
    return sent;
  }

  private int affecting(Class<?> type) {
    Integer known = affecting.get(type);
    if (known == null) {
      ClassLayout shape = shapes.of(type);
      boolean byJdk =
          type.isArray()
              || MutationMask.isCollection(type)
              || (shape.jdkSlots() > 0 && !Enum.class.isAssignableFrom(type));
      boolean written =
          program.scanner.typesWritten.stream()
              .anyMatch(owner -> owner.isAssignableFrom(type) || type.isAssignableFrom(owner));
      known = (byJdk ? MutationMask.affecting(type) : 0) | (written ? MutationMask.FIELD : 0);
      affecting.put(type, known);
    }
    return known;
  }

  private boolean reordersOnReading(Object object) {
    return object instanceof LinkedHashMap
        && shapes.of(object.getClass()).slots().stream()
            .anyMatch(
                slot -> slot.field().getName().equals("accessOrder") && slot.bits(object) != 0);
  }

  /** As {@link #changes}, for a value of which only the declared type is known. */
  private boolean mayChange(Class<?> type, Type generic, int mask) {
    if (mask == 0 || isAtom(type)) {
      return false;
    }
    if (type.isArray()) {
      Class<?> item = type.getComponentType();
      return (mask & MutationMask.affecting(type)) != 0
          || mayChange(item, item, MutationMask.ofPart(mask));
    }
    if (ClassLayout.isJdk(type) || type.isInterface()) {
      boolean ofAtoms =
          generic instanceof ParameterizedType parameterized
              && Arrays.stream(parameterized.getActualTypeArguments()).allMatch(this::isAtom);
      return !ofAtoms || (mask & MutationMask.affecting(type)) != 0;
    }
    return (mask & affecting(type)) != 0
        || shapes.of(type).slots().stream()
            .anyMatch(
                slot -> (MutationMask.ofPart(mask) & program.flows.maskOf(slot.field())) != 0);
  }

  private boolean isAtom(Type type) {
    return type instanceof Class<?> plain
        && (plain.isPrimitive()
            || (ClassLayout.isJdk(plain) && shapes.of(plain).kind() == ClassLayout.Kind.ATOM));
  }
}
