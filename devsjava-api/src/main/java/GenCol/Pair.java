package GenCol;

import java.util.Objects;

/** A key with a value. It compares and hashes by both, and its name stays "anEntity". */
public class Pair<K, V> extends entity implements PairInterface<K, V> {
  public K key;
  public V value;

  public Pair() {}

  public Pair(K key, V value) {
    this.key = key;
    this.value = value;
  }

  @Override
  public K getKey() {
    return key;
  }

  @Override
  public V getValue() {
    return value;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Pair<?, ?> that
        && Objects.equals(key, that.key)
        && Objects.equals(value, that.value);
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(key) + Objects.hashCode(value);
  }

  @Override
  public String toString() {
    return "key = " + key + " ,value = " + value;
  }
}
