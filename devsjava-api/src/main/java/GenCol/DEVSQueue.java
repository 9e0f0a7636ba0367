package GenCol;

import java.util.LinkedList;

/** A first-in, first-out queue whose {@code remove()} throws if it is empty. */
public class DEVSQueue<T> extends LinkedList<T> {
  /**
   * Reads the head.
   *
   * @throws IndexOutOfBoundsException if the queue is empty
   */
  public T first() {
    return get(0);
  }
}
