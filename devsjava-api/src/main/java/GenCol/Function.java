package GenCol;

import java.util.Hashtable;
import java.util.Iterator;

/** A table with one value for each key. */
public class Function<K, V> extends Hashtable<K, V> {
  /** The value under that key, or null. */
  public V assoc(String key) {
    return get(key);
  }

  public boolean contains(Object key, Object value) {
    return value.equals(get(key));
  }

  /** Iterates over the entries, each as a {@link Pair}. */
  public Iterator<Object> iterator() {
    return new FunctionIterator(this);
  }

  public void print() {
    System.out.println(this);
  }
}
