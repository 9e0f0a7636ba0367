package devsoa.worker.codeanalysis;

import java.lang.reflect.Field;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** The sum of all the code that the atomics of one class may run once they are constructed. */
public final class ReachableCode {
  public final Set<Field> statics = new LinkedHashSet<>();
  public final Set<Class<?>> created = new LinkedHashSet<>();
  public final Set<Class<?>> touched = new HashSet<>();
  public final Set<CodeEffect> traits = EnumSet.noneOf(CodeEffect.class);

  /** The classes whose static initializers have yet to run, and may be set off by this code. */
  public final Set<Class<?>> uninitialized = new LinkedHashSet<>();

  public boolean has(CodeEffect trait) {
    return traits.contains(trait);
  }

  /** Whether it may use a component of that class, other than its own, for more than its name. */
  public boolean touches(Class<?> component) {
    for (Class<?> type : touched) {
      if (type.isAssignableFrom(component)) {
        return true;
      }
    }
    return false;
  }
}
