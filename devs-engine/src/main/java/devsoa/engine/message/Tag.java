package devsoa.engine.message;

/**
 * A point in superdense time. Steps at one model time are ordered by their microstep.
 *
 * <p>Times are compared exactly: {@code 0.1 + 0.2} and {@code 0.3} are different instants.
 */
public record Tag(double time, int microstep) implements Comparable<Tag> {
  /** The tag of initialization, just before the first possible step. */
  public static final Tag START = new Tag(0, -1);

  /** The next tag of a passive component. */
  public static final Tag NEVER = new Tag(Double.POSITIVE_INFINITY, 0);

  /** The first tag of a model time. */
  public static Tag at(double time) {
    return new Tag(time + 0.0, 0); // Adding zero turns -0.0 into 0.0.
  }

  /** The earlier of two tags. */
  public static Tag min(Tag a, Tag b) {
    return b.isBefore(a) ? b : a;
  }

  /** The later of two tags. */
  public static Tag max(Tag a, Tag b) {
    return a.isBefore(b) ? b : a;
  }

  /** The tag one zero-delay step later. */
  public Tag next() {
    return isNever() ? this : new Tag(time, microstep + 1);
  }

  public boolean isNever() {
    return time == Double.POSITIVE_INFINITY;
  }

  public boolean isBefore(Tag other) {
    return time < other.time || (time == other.time && microstep < other.microstep);
  }

  // Explicit, because a record's generated methods take milliseconds to link on their first call.
  @Override
  public boolean equals(Object other) {
    return other instanceof Tag tag && time == tag.time && microstep == tag.microstep;
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(time + 0.0) + microstep;
  }

  @Override
  public int compareTo(Tag other) {
    return isBefore(other) ? -1 : other.isBefore(this) ? 1 : 0;
  }
}
