package GenCol;

/** A key with a value. */
public interface PairInterface<K, V> {
  K getKey();

  V getValue();
}
