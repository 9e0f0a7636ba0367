package GenCol;

import java.util.LinkedList;

/** A first-in, first-out queue. */
public class Queue<T> extends LinkedList<T> {
  /**
   * Reads the head.
   *
   * @throws IndexOutOfBoundsException if the queue is empty
   */
  public T first() {
    return get(0);
  }

  /** Removes and returns the head; returns null if the queue is empty. */
  @Override
  public T remove() {
    return poll();
  }
}
