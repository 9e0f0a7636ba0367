package devsoa.engine.message;

/**
 * Where a value came from. Its order is the order of a bag.
 *
 * @param rank the sender's; {@link #OUTSIDE} for input from outside the model
 * @param ordinal the value's position among what the sender gave in that step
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
