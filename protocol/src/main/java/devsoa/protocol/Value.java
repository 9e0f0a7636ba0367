package devsoa.protocol;

/**
 * A model's value outside its worker.
 *
 * @param text the entity's name
 * @param hash the hash code of a plain entity or number; for 0, a new one is drawn
 * @param bytes the Kryo form of an {@link Kind#OBJECT}, and otherwise empty
 */
public record Value(Kind kind, String text, int hash, OpaqueBytes bytes) {
  /** A plain entity with that name. */
  public static Value named(String text) {
    return new Value(Kind.ENTITY, text, 0, OpaqueBytes.EMPTY);
  }

  /** A value of any kind but {@code OBJECT} can be rebuilt from its text. */
  public enum Kind {
    ENTITY,
    DOUBLE,
    INTEGER,
    OBJECT
  }
}
