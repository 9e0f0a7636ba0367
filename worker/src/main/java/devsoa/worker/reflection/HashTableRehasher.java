package devsoa.worker.reflection;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Mends copied hash tables. A copy has its original's layout, and so its order of iteration. That
 * is right unless a key has the JVM's identity hash, as an enum has: then it is filled afresh.
 */
public final class HashTableRehasher {
  private static final String IMMUTABLE_SET = "java.util.ImmutableCollections$SetN";
  private static final String IMMUTABLE_MAP = "java.util.ImmutableCollections$MapN";

  /** Cached views, which lead back to the table that made them. */
  private static final Set<String> VIEWS = Set.of("entrySet", "keySet", "values");

  private final ClassLayoutCache shapes;

  public HashTableRehasher(ClassLayoutCache shapes) {
    this.shapes = shapes;
  }

  /** A {@code HashSet} is none, but holds one. */
  public static boolean isTable(Object object) {
    return object instanceof HashMap
        || object instanceof Hashtable
        || object instanceof ConcurrentHashMap
        || object instanceof IdentityHashMap
        || object.getClass().getName().equals(IMMUTABLE_SET)
        || object.getClass().getName().equals(IMMUTABLE_MAP);
  }

  /** To be called once the table's keys are whole. */
  public void mend(Object table) {
    if (table instanceof Set<?> set) {
      Object[] items = set.toArray();
      if (!set.containsAll(List.of(items))) {
        copy(Set.of(items), table, table.getClass());
      }
      return;
    }
    // A subclass may override any method, so the work is done on a plain twin.
    Class<?> plain = table.getClass();
    while (!ClassLayout.isJdk(plain)) {
      plain = plain.getSuperclass();
    }
    Object twin = UnsafeAccess.allocate(plain);
    copy(table, twin, plain);
    @SuppressWarnings("unchecked") // It is only given back its own entries.
    Map<Object, Object> map = (Map<Object, Object>) twin;
    List<Object> keys = new ArrayList<>();
    List<Object> values = new ArrayList<>();
    map.forEach(
        (key, value) -> {
          keys.add(key);
          values.add(value);
        });
    if (keys.stream().allMatch(map::containsKey)) {
      return;
    }
    boolean immutable = plain.getName().equals(IMMUTABLE_MAP);
    Map<Object, Object> refilled = immutable ? new HashMap<>() : map;
    refilled.clear();
    for (int i = 0; i < keys.size(); i++) {
      refilled.put(keys.get(i), values.get(i));
    }
    copy(immutable ? Map.copyOf(refilled) : refilled, table, plain);
  }

  private void copy(Object from, Object to, Class<?> type) {
    for (FieldAccessor slot : shapes.of(type).slots()) {
      if (!VIEWS.contains(slot.field().getName())) {
        slot.copy(from, to);
      }
    }
  }
}
