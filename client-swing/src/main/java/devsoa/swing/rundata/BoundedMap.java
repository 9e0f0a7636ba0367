package devsoa.swing.rundata;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A map that forgets its oldest key when it is full. */
final class BoundedMap<K, V> {
  private final Map<K, V> entries = new LinkedHashMap<>();
  private final int most;
  private boolean overflowed;

  BoundedMap(int most) {
    this.most = most;
  }

  void put(K key, V value) {
    entries.put(key, value);
    if (entries.size() > most) {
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
