package GenCol;

import java.util.LinkedList;

/** A list that can print its items. */
public class ensembleList<T> extends LinkedList<T> {
  /** Prints each item on a line of its own. */
  public void print() {
    forEach(System.out::println);
  }
}
