package devsoa.protocol;

/**
 * A model's value outside its worker.
 *
 * @param text the entity's name
 * @param hash the hash that travels with a plain entity or number; 0 has it draw a new one
 * @param bytes the Kryo form of an {@link Kind#OBJECT}, and otherwise empty
 */
public record Value(Kind kind, String text, int hash, OpaqueBytes bytes) {
  /** A plain entity with that name. */
  public static Value named(String text) {
    return new Value(Kind.ENTITY, text, 0, OpaqueBytes.EMPTY);
  }

  /** All but an object can be made again from the text. */
  public enum Kind {
    ENTITY,
    DOUBLE,
    INTEGER,
    OBJECT
  }
}
