package GenCol;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** A set of key and value pairs, in which a key may have several values. */
public class Relation<K, V> extends entity {
  private final Map<K, Set<V>> sets = new LinkedHashMap<>();
  private int pairs;

  /** The number of pairs. */
  public int size() {
    return pairs;
  }

  public boolean isEmpty() {
    return pairs == 0;
  }

  /** Adds a pair. Returns the key's first earlier value, or null. */
  public V put(K key, V value) {
    V earlier = get(key);
    if (sets.computeIfAbsent(key, absent -> new LinkedHashSet<>()).add(value)) {
      pairs++;
    }
    return earlier;
  }

  /** The first value of the key, or null. */
  public V get(Object key) {
    Set<V> values = sets.get(key);
    return values == null ? null : values.iterator().next();
  }

  /** A copy of the key's values. */
  public Set<V> getSet(Object key) {
    return new LinkedHashSet<>(sets.getOrDefault(key, Set.of()));
  }

  public boolean remove(Object key, Object value) {
    Set<V> values = sets.get(key);
    if (values == null || !values.remove(value)) {
      return false;
    }
    if (values.isEmpty()) {
      sets.remove(key);
    }
    pairs--;
    return true;
  }

  public void removeAll(Object key) {
    Set<V> values = sets.remove(key);
    if (values != null) {
      pairs -= values.size();
    }
  }

  public boolean contains(Object key, Object value) {
    return sets.containsKey(key) && sets.get(key).contains(value);
  }

  public boolean containsKey(Object key) {
    return sets.containsKey(key);
  }

  public Set<K> keySet() {
    return new LinkedHashSet<>(sets.keySet());
  }

  public Set<V> valueSet() {
    Set<V> all = new LinkedHashSet<>();
    sets.values().forEach(all::addAll);
    return all;
  }

  /** Iterates over the pairs, each as a {@link Pair}. */
  public RelationIterator iterator() {
    return new RelationIterator(this);
  }

  @Override
  public void print() {
    System.out.println(this);
  }

  @Override
  public String toString() {
    return sets.toString();
  }
}
