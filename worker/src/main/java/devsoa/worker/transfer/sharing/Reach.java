package devsoa.worker.transfer.sharing;

import java.lang.reflect.Field;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** The sum of all the code that the atomics of one class may run once they are constructed. */
final class Reach {
  final Set<Field> statics = new LinkedHashSet<>();
  final Set<Class<?>> created = new LinkedHashSet<>();
  final Set<Class<?>> touched = new HashSet<>();
  final Set<Trait> traits = EnumSet.noneOf(Trait.class);

  /** The classes whose static initializers have yet to run, and may be set off by this code. */
  final Set<Class<?>> uninitialized = new LinkedHashSet<>();

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Whether it may use a component of that class, other than its own, for more than its name. */
  boolean touches(Class<?> component) {
    for (Class<?> type : touched) {
      if (type.isAssignableFrom(component)) {
        return true;
      }
    }
    return false;
  }
}
