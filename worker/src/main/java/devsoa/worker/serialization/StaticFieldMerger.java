package devsoa.worker.serialization;

import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.reflection.FieldAccessor;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the static fields of a snapshot's partitions into one JVM. A class that was first used
 * during the run has been initialized in several partitions, so each has its own copy of the
 * constants. Since models compare constants with {@code ==}, references to a later copy are
 * redirected to the first.
 */
final class StaticFieldMerger {
  private final ClassLayoutCache layouts;
  private final ObjectGraphReader reader;
  private final Set<Field> alreadyRead = new HashSet<>();

  private record Pair(@Nullable Object copy, @Nullable Object first) {}

  StaticFieldMerger(ClassLayoutCache layouts, ObjectGraphReader reader) {
    this.layouts = layouts;
    this.reader = reader;
  }

  /** Reads fields that their partition owns. They replace any earlier value. */
  void readOwned(List<FieldAccessor> accessors) {
    for (FieldAccessor accessor : accessors) {
      alreadyRead.add(accessor.field());
      reader.readStaticField(accessor);
    }
  }

  /**
   * Reads fields that keep an earlier value, if they have one. Nothing else may be read before. An
   * unowned field is a constant or null, since an initializer that sets a changing field counts as
   * a use of that field.
   */
  void readUnowned(List<FieldAccessor> accessors) {
    Deque<Pair> pairs = new ArrayDeque<>();
    for (FieldAccessor accessor : accessors) {
      Object holder = accessor.field().getDeclaringClass();
      if (alreadyRead.add(accessor.field())) {
        reader.readStaticField(accessor);
      } else if (accessor.isReference()) {
        Object first = accessor.get(holder);
        reader.readStaticField(accessor);
        pairs.add(new Pair(accessor.get(holder), first));
        accessor.set(holder, first);
      } else {
        long first = accessor.bits(holder);
        reader.readStaticField(accessor);
        accessor.setBits(holder, first);
      }
    }
    IdentityHashMap<Object, Object> firstByCopy = match(pairs);
    if (!firstByCopy.isEmpty()) {
      for (Object object : reader.objectsRead()) {
        redirectFieldsOf(object, firstByCopy);
      }
      accessors.forEach(each -> redirect(each, each.field().getDeclaringClass(), firstByCopy));
      reader.objectsRead().replaceAll(object -> firstByCopy.getOrDefault(object, object));
    }
  }

  /** Walks each copy beside the first, as far as the two have the same shape. */
  private IdentityHashMap<Object, Object> match(Deque<Pair> pairs) {
    IdentityHashMap<Object, Object> firstByCopy = new IdentityHashMap<>();
    for (Pair pair = pairs.poll(); pair != null; pair = pairs.poll()) {
      Object copy = pair.copy();
      Object first = pair.first();
      if (copy == null
          || first == null
          || !areCounterparts(copy, first)
          || firstByCopy.putIfAbsent(copy, first) != null) {
        continue;
      }
      if (copy instanceof Object[] items) {
        for (int i = 0; i < items.length; i++) {
          pairs.add(new Pair(items[i], ((Object[]) first)[i]));
        }
      }
      for (FieldAccessor accessor : layouts.of(copy.getClass()).accessors()) {
        if (accessor.isReference()) {
          pairs.add(new Pair(accessor.get(copy), accessor.get(first)));
        }
      }
    }
    return firstByCopy;
  }

  @SuppressWarnings("ReferenceEquality") // An object is not a copy of itself.
  private boolean areCounterparts(Object copy, Object first) {
    if (copy == first || copy.getClass() != first.getClass()) {
      return false;
    }
    return switch (layouts.of(copy.getClass()).kind()) {
      case LEAF, TEXT -> copy.equals(first);
      case ARRAY -> ((Object[]) copy).length == ((Object[]) first).length;
      default -> true;
    };
  }

  private void redirectFieldsOf(Object object, IdentityHashMap<Object, Object> firstByCopy) {
    if (object instanceof Object[] items) {
      for (int i = 0; i < items.length; i++) {
        items[i] = firstByCopy.getOrDefault(items[i], items[i]);
      }
    }
    layouts.of(object.getClass()).accessors().forEach(each -> redirect(each, object, firstByCopy));
  }

  private static void redirect(
      FieldAccessor accessor, Object holder, IdentityHashMap<Object, Object> firstByCopy) {
    Object first = accessor.isReference() ? firstByCopy.get(accessor.get(holder)) : null;
    if (first != null) {
      accessor.set(holder, first);
    }
  }
}
