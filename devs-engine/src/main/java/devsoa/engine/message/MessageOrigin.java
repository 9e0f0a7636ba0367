package devsoa.engine.message;

/**
 * Identifies one emitted value. Bags are sorted in this record's order.
 *
 * @param rank the sender's rank; {@link #OUTSIDE} for input from outside the model
 * @param ordinal the value's position among the sender's outputs in that step
 */
public record MessageOrigin(long rank, Tag tag, int ordinal) implements Comparable<MessageOrigin> {
  public static final long OUTSIDE = -1;

  @Override
  public int compareTo(MessageOrigin other) {
    if (rank != other.rank) {
      return Long.compare(rank, other.rank);
    }
    int byTag = tag.compareTo(other.tag);
    return byTag != 0 ? byTag : Integer.compare(ordinal, other.ordinal);
  }
}
