package devsoa.worker.sharedstate;

import devsoa.engine.Atomic;
import devsoa.engine.Coupled;
import devsoa.worker.reflection.ClassLayout;
import devsoa.worker.reflection.FieldAccessor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Words the reasons for placement constraints, as clauses that name the field. */
final class ConstraintReasonFormatter {
  private ConstraintReasonFormatter() {}

  /**
   * Why an atomic is colocated with others.
   *
   * @param shared the subject of the node that they have in common
   * @param label the first edge label on the atomic's path to that node
   */
  static String sharing(Atomic atomic, Object shared, @Nullable Object label, boolean movable) {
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
      return "it reaches " + other.path() + through(label);
    }
    if (shared instanceof Atomic) {
      return "others reach it" + through(label);
    }
    if (shared instanceof Coupled coupled) {
      return "it reaches "
          + coupled.path()
          + through(label)
          + ", whose fields change during the run";
    }
    return "it shares "
        + ClassLayout.nameWithArticle(shared.getClass())
        + (movable ? " that changes during the run," : "")
        + through(label);
  }

  static String unmovable(Object held, @Nullable Object label) {
    return held instanceof Atomic
        ? "one of its fields is of a class that cannot be loaded"
        : "it holds " + ClassLayout.nameWithArticle(held.getClass()) + through(label);
  }

  static String through(@Nullable Object label) {
    if (label instanceof FieldAccessor accessor
        && accessor.field().getName().matches("(val|this)\\$.*")) {
      String inner = ClassLayout.nameOf(accessor.field().getDeclaringClass());
      String name = accessor.field().getName();
      return name.startsWith("val$")
          ? " through the variable " + name.substring("val$".length()) + " in " + inner
          : " through the object that encloses the inner class " + inner;
    }
    if (label instanceof FieldAccessor accessor) {
      boolean isStatic = Modifier.isStatic(accessor.field().getModifiers());
      return " through the " + (isStatic ? "static field " : "field ") + accessor;
    }
    return label == null ? "" : " through " + label;
  }
}
