package devsoa.worker.sharedstate;

import devsoa.engine.Atomic;
import devsoa.engine.Coupled;
import devsoa.worker.reflection.ClassLayout;
import devsoa.worker.reflection.FieldAccessor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Words what a {@link SharingAnalysis} found, as clauses that name the field. */
final class ConstraintMessages {
  private ConstraintMessages() {}

  /**
   * Why an atomic is bound to others.
   *
   * @param shared the subject of the node that they have in common
   * @param way the label of the first edge that leads the atomic there
   */
  static String sharing(Atomic atomic, Object shared, @Nullable Object way, boolean movable) {
    if (shared instanceof Field field) {
      return "it uses the static field "
          + new FieldAccessor(field)
          + ", which changes during the run";
    }
    if (shared instanceof IndirectAccessEdges.InitializerNode initializer) {
      return "it may be the first to use the class "
          + ClassLayout.nameOf(initializer.type())
          + ", whose static initializer must run only once";
    }
    if (shared instanceof Atomic other && other != atomic) {
      return "it reaches " + other.path() + through(way);
    }
    if (shared instanceof Atomic) {
      return "others reach it" + through(way);
    }
    if (shared instanceof Coupled coupled) {
      return "it reaches " + coupled.path() + through(way) + ", whose fields change during the run";
    }
    return "it shares "
        + ClassLayout.anInstanceOf(shared.getClass())
        + (movable ? " that changes during the run," : "")
        + through(way);
  }

  static String unmovable(Object held, @Nullable Object way) {
    return held instanceof Atomic
        ? "one of its fields is of a class that cannot be loaded"
        : "it holds " + ClassLayout.anInstanceOf(held.getClass()) + through(way);
  }

  static String through(@Nullable Object way) {
    if (way instanceof FieldAccessor slot && slot.field().getName().matches("(val|this)\\$.*")) {
      String inner = ClassLayout.nameOf(slot.field().getDeclaringClass());
      String name = slot.field().getName();
      return name.startsWith("val$")
          ? " through the variable " + name.substring("val$".length()) + " in " + inner
          : " through the object that encloses the inner class " + inner;
    }
    if (way instanceof FieldAccessor slot) {
      boolean isStatic = Modifier.isStatic(slot.field().getModifiers());
      return " through the " + (isStatic ? "static field " : "field ") + slot;
    }
    return way == null ? "" : " through " + way;
  }
}
