package devsoa.api;

import GenCol.EntityInterface;
import GenCol.doubleEnt;
import GenCol.entity;
import GenCol.intEnt;

/** The values in messages, as the world outside a model sees them. */
public final class EntityConverter {
  private EntityConverter() {}

  /** What a value is. All but {@link #OTHER} can be made again from their text. */
  public enum Kind {
    ENTITY,
    DOUBLE,
    INT,
    OTHER
  }

  /** The kind of exactly this class; a subclass may hold more, and is {@link Kind#OTHER}. */
  public static Kind kindOf(Object value) {
    Class<?> type = value.getClass();
    if (type == entity.class) {
      return ((entity) value).getName() == null ? Kind.OTHER : Kind.ENTITY;
    }
    return type == doubleEnt.class ? Kind.DOUBLE : type == intEnt.class ? Kind.INT : Kind.OTHER;
  }

  /** The text in a trace: the entity's name. This runs model code if it overrides getName. */
  public static String text(Object value) {
    return String.valueOf(value instanceof EntityInterface named ? named.getName() : value);
  }

  /** A plain entity. Its name is interned, since models compare names with {@code ==}. */
  public static Object entity(String name) {
    return new entity(name.intern());
  }

  /**
   * A plain value from its text.
   *
   * @throws NumberFormatException if the text is not a number of that kind
   */
  public static Object fromText(Kind kind, String text) {
    return switch (kind) {
      case ENTITY, OTHER -> entity(text);
      case DOUBLE -> new doubleEnt(Double.parseDouble(text));
      case INT -> new intEnt(Integer.parseInt(text));
    };
  }

  /** The copy of a plain value whose {@code hashCode()} was {@code hash}. */
  public static Object fromText(Kind kind, String text, int hash) {
    return entity.withRestoredHash((entity) fromText(kind, text), hash);
  }
}
