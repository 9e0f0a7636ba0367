package GenCol;

import java.util.LinkedHashSet;

/** A set that keeps insertion order, and can print its items. */
public class ensembleSet<T> extends LinkedHashSet<T> {
  /** Prints each item on a line of its own. */
  public void print() {
    forEach(System.out::println);
  }
}
