package devsoa.api;

import GenCol.EntityInterface;
import GenCol.doubleEnt;
import GenCol.entity;
import GenCol.intEnt;

/** Converts the entities in messages to and from text. */
public final class EntityConverter {
  private EntityConverter() {}

  /** The type of a value. Every kind but {@link #OTHER} can be rebuilt from its text. */
  public enum Kind {
    ENTITY,
    DOUBLE,
    INT,
    OTHER
  }

  /** Matches the exact class. A subclass may have more fields, so it is {@link Kind#OTHER}. */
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

  /**
   * Rebuilds a value from its text. A name is interned, as models compare names with {@code ==}.
   *
   * @throws NumberFormatException if the text is not a number of that kind
   */
  public static Object fromText(Kind kind, String text) {
    return switch (kind) {
      case ENTITY, OTHER -> new entity(text.intern());
      case DOUBLE -> new doubleEnt(Double.parseDouble(text));
      case INT -> new intEnt(Integer.parseInt(text));
    };
  }

  /** Rebuilds a value from its text, with the {@code hashCode()} of the original. */
  public static Object fromText(Kind kind, String text, int hash) {
    return entity.withRestoredHash((entity) fromText(kind, text), hash);
  }
}
