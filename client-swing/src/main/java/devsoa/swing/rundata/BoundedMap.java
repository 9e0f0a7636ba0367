package devsoa.swing.rundata;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A map of limited size that evicts the key that was inserted first. */
final class BoundedMap<K, V> {
  private final Map<K, V> entries = new LinkedHashMap<>();
  private final int capacity;
  private boolean overflowed;

  BoundedMap(int capacity) {
    this.capacity = capacity;
  }

  void put(K key, V value) {
    entries.put(key, value);
    if (entries.size() > capacity) {
      entries.remove(entries.keySet().iterator().next());
      overflowed = true;
    }
  }

  void clear() {
    entries.clear();
  }

  Map<K, V> view() {
    return Collections.unmodifiableMap(entries);
  }

  boolean overflowed() {
    return overflowed;
  }
}
