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
 * Objects that every server has under one name, such as {@code Color.RED}, {@code System.out} and
 * the markers inside the JDK's collections. Code compares them with {@code ==}, so they travel as
 * the name of their static field.
 */
public final class StaticConstantIndex {
  private final ModelClassLoader classes;
  private final Set<Class<?>> learnt = new HashSet<>();
  private final IdentityHashMap<Object, FieldName> names = new IdentityHashMap<>();
  private final Map<FieldName, FieldAccessor> fields = new HashMap<>();

  /** A static field. */
  public record FieldName(Class<?> owner, String field) {}

  StaticConstantIndex(ModelClassLoader classes) {
    this.classes = classes;
  }

  public @Nullable FieldName nameOf(Object object) {
    if (object == System.out || object == System.err) {
      return new FieldName(System.class, object == System.out ? "out" : "err");
    }
    return names.get(object);
  }

  /** Whether it is a constant of the JDK or of the API, and so no part of the model's state. */
  public boolean isEverywhere(Object object) {
    FieldName name = nameOf(object);
    return name != null && !classes.owns(name.owner());
  }

  public Object valueOf(FieldName name) {
    FieldAccessor slot = fields.get(name);
    if (slot == null) {
      try {
        Field field = name.owner().getDeclaredField(name.field());
        if (!Modifier.isStatic(field.getModifiers())) {
          throw new NoSuchFieldException(name.field());
        }
        UnsafeAccess.initialize(name.owner());
        slot = new FieldAccessor(field);
      } catch (NoSuchFieldException e) {
        throw new IllegalArgumentException(
            "this server's Java has no " + name.owner().getName() + "." + name.field(), e);
      }
      fields.put(name, slot);
    }
    return Objects.requireNonNull(slot.get(name.owner()));
  }

  /** Takes in the constants that a class, its superclasses and the classes around it declare. */
  void learn(Class<?> type) {
    for (Class<?> at = type; at != null; at = at.getSuperclass()) {
      learnDeclared(at);
      if (ClassLayout.isJdk(at)) {
        learnDeclared(at.getNestHost());
      }
    }
  }

  private void learnDeclared(Class<?> type) {
    if (!UnsafeAccess.isInitialized(type) || !learnt.add(type)) {
      return;
    }
    for (FieldAccessor slot : ClassLayoutCache.declared(type, true)) {
      Object value = slot.isReference() && isFinal(slot) ? slot.get(type) : null;
      if (value != null && !(value instanceof String) && (!classes.owns(type) || isToken(value))) {
        names.putIfAbsent(value, new FieldName(type, slot.field().getName()));
      }
    }
  }

  /** Of a model's constants, only one that plainly cannot change is sure to be equal everywhere. */
  private boolean isToken(Object value) {
    if (!classes.owns(value.getClass()) || value.getClass().isArray()) {
      return false;
    }
    for (Class<?> at = value.getClass(); at != null; at = at.getSuperclass()) {
      for (FieldAccessor slot : ClassLayoutCache.declared(at, false)) {
        if (!isFinal(slot) || (slot.isReference() && slot.field().getType() != String.class)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isFinal(FieldAccessor slot) {
    return Modifier.isFinal(slot.field().getModifiers());
  }
}
