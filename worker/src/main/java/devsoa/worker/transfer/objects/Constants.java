package devsoa.worker.transfer.objects;

import devsoa.worker.loading.ModelClasses;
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
public final class Constants {
  private final ModelClasses classes;
  private final Set<Class<?>> learnt = new HashSet<>();
  private final IdentityHashMap<Object, Name> names = new IdentityHashMap<>();
  private final Map<Name, Slot> fields = new HashMap<>();

  /** A static field. */
  public record Name(Class<?> owner, String field) {}

  Constants(ModelClasses classes) {
    this.classes = classes;
  }

  public @Nullable Name nameOf(Object object) {
    if (object == System.out || object == System.err) {
      return new Name(System.class, object == System.out ? "out" : "err");
    }
    return names.get(object);
  }

  /** Whether it is a constant of the JDK or of the API, and so no part of the model's state. */
  public boolean isEverywhere(Object object) {
    Name name = nameOf(object);
    return name != null && !classes.owns(name.owner());
  }

  public Object valueOf(Name name) {
    Slot slot = fields.get(name);
    if (slot == null) {
      try {
        Field field = name.owner().getDeclaredField(name.field());
        if (!Modifier.isStatic(field.getModifiers())) {
          throw new NoSuchFieldException(name.field());
        }
        Memory.initialize(name.owner());
        slot = new Slot(field);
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
      if (Shape.isJdk(at)) {
        learnDeclared(at.getNestHost());
      }
    }
  }

  private void learnDeclared(Class<?> type) {
    if (!Memory.isInitialized(type) || !learnt.add(type)) {
      return;
    }
    for (Slot slot : Shapes.declared(type, true)) {
      Object value = slot.isReference() && isFinal(slot) ? slot.get(type) : null;
      if (value != null && !(value instanceof String) && (!classes.owns(type) || isToken(value))) {
        names.putIfAbsent(value, new Name(type, slot.field().getName()));
      }
    }
  }

  /** Of a model's constants, only one that plainly cannot change is sure to be equal everywhere. */
  private boolean isToken(Object value) {
    if (!classes.owns(value.getClass()) || value.getClass().isArray()) {
      return false;
    }
    for (Class<?> at = value.getClass(); at != null; at = at.getSuperclass()) {
      for (Slot slot : Shapes.declared(at, false)) {
        if (!isFinal(slot) || (slot.isReference() && slot.field().getType() != String.class)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isFinal(Slot slot) {
    return Modifier.isFinal(slot.field().getModifiers());
  }
}
