package devsoa.worker.reflection;

import devsoa.worker.loading.ModelClassLoader;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the static field that holds a constant which every server has, such as {@code Color.RED},
 * {@code System.out} or a sentinel inside a JDK collection. Code compares constants with {@code
 * ==}, so they are serialized as the name of that field.
 */
public final class StaticConstantIndex {
  private final ModelClassLoader classes;
  private final Set<Class<?>> indexed = new HashSet<>();
  private final IdentityHashMap<Object, FieldName> names = new IdentityHashMap<>();
  private final Map<FieldName, FieldAccessor> fields = new HashMap<>();

  public record FieldName(Class<?> owner, String field) {
    private FieldAccessor find() {
      try {
        Field found = owner.getDeclaredField(field);
        if (!Modifier.isStatic(found.getModifiers())) {
          throw new NoSuchFieldException(field);
        }
        UnsafeAccess.initialize(owner);
        return new FieldAccessor(found);
      } catch (NoSuchFieldException e) {
        throw new IllegalArgumentException(
            "this server's Java has no " + owner.getName() + "." + field, e);
      }
    }
  }

  StaticConstantIndex(ModelClassLoader classes) {
    this.classes = classes;
  }

  public @Nullable FieldName nameOf(Object object) {
    if (object == System.out || object == System.err) {
      return new FieldName(System.class, object == System.out ? "out" : "err");
    }
    return names.get(object);
  }

  /** Whether the object is a constant of the JDK or the API, and so not model state. */
  public boolean isPlatformConstant(Object object) {
    FieldName name = nameOf(object);
    return name != null && !classes.owns(name.owner());
  }

  public Object valueOf(FieldName name) {
    return Objects.requireNonNull(fields.computeIfAbsent(name, FieldName::find).get(name.owner()));
  }

  /** Indexes the constants of a class, its superclasses and, in the JDK, their nest hosts. */
  void addConstantsOf(Class<?> type) {
    for (Class<?> at = type; at != null; at = at.getSuperclass()) {
      addDeclared(at);
      if (ClassLayout.isJdk(at)) {
        addDeclared(at.getNestHost());
      }
    }
  }

  private void addDeclared(Class<?> type) {
    if (!UnsafeAccess.isInitialized(type) || !indexed.add(type)) {
      return;
    }
    for (FieldAccessor accessor : ClassLayoutCache.declaredFields(type, true)) {
      Object value = accessor.isReference() && isFinal(accessor) ? accessor.get(type) : null;
      if (value != null
          && !(value instanceof String)
          && (!classes.owns(type) || isClearlyImmutable(value))) {
        names.putIfAbsent(value, new FieldName(type, accessor.field().getName()));
      }
    }
  }

  /** A model's constant is sure to be equal on all servers only if it is clearly immutable. */
  private boolean isClearlyImmutable(Object value) {
    if (!classes.owns(value.getClass()) || value.getClass().isArray()) {
      return false;
    }
    for (Class<?> at = value.getClass(); at != null; at = at.getSuperclass()) {
      for (FieldAccessor accessor : ClassLayoutCache.declaredFields(at, false)) {
        if (!isFinal(accessor)
            || (accessor.isReference() && accessor.field().getType() != String.class)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isFinal(FieldAccessor accessor) {
    return Modifier.isFinal(accessor.field().getModifiers());
  }
}
