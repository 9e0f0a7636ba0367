package devsoa.swing.rundata;

import java.util.LinkedHashMap;
import java.util.Map;

/** A map of limited size that evicts the key that was inserted first. */
final class BoundedMap<K, V> extends LinkedHashMap<K, V> {
  private final int capacity;
  private boolean overflowed;

  BoundedMap(int capacity) {
    this.capacity = capacity;
  }

  @Override
  protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
    overflowed |= size() > capacity;
    return size() > capacity;
  }

  boolean overflowed() {
    return overflowed;
  }
}
