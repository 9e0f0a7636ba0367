package devsoa.worker.sentvalues;

import devsoa.api.KernelBridge;
import devsoa.worker.reflection.ClassLayout;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.reflection.FieldAccessor;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Visits the mutable objects that a value or a model refers to, breadth first. The walk stops at
 * components and constants, and runs no model code.
 */
final class ObjectWalker {
  private final ClassLayoutCache layouts;

  /** Computes a result for each object from the result for the object's holder. */
  interface Visitor<T> {
    /** The accessor is null for an array element. */
    T visit(Object object, T ofHolder, @Nullable FieldAccessor accessor);
  }

  private record Visited<T>(Object object, T result) {}

  ObjectWalker(ClassLayoutCache layouts) {
    this.layouts = layouts;
  }

  /**
   * Visits every object below {@code start}, and returns the number of references followed.
   *
   * @param skippedFields the names of the fields of {@code start} that are not followed
   */
  <T> int walk(Object start, Set<String> skippedFields, T ofStart, Visitor<T> visitor) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    seen.add(start);
    Deque<Visited<T>> pending = new ArrayDeque<>();
    int references = 0;
    for (var at = new Visited<>(start, ofStart); at != null; at = pending.poll()) {
      if (at.object() instanceof Object[] items) {
        references += items.length;
        for (Object item : items) {
          if (item != null && isMutable(item) && seen.add(item)) {
            pending.add(new Visited<>(item, visitor.visit(item, at.result(), null)));
          }
        }
        continue;
      }
      for (FieldAccessor accessor : layouts.of(at.object().getClass()).accessors()) {
        references++;
        Object part = accessor.isPrimitiveOrString() ? null : accessor.get(at.object());
        if (part != null
            && isMutable(part)
            && !(at.object() == start && skippedFields.contains(accessor.toString()))
            && seen.add(part)) {
          pending.add(new Visited<>(part, visitor.visit(part, at.result(), accessor)));
        }
      }
    }
    return references;
  }

  boolean isMutable(Object object) {
    ClassLayout.Kind kind = layouts.of(object.getClass()).kind();
    // BigDecimal and BigInteger are immutable, but cache results in their fields.
    return kind != ClassLayout.Kind.LEAF
        && kind != ClassLayout.Kind.TEXT
        && kind != ClassLayout.Kind.UNMOVABLE
        && !object.getClass().getPackageName().equals("java.math")
        && !(object instanceof Enum)
        && KernelBridge.componentOf(object) == null
        && !layouts.constants().isPlatformConstant(object);
  }
}
