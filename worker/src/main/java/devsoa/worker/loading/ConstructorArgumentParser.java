package devsoa.worker.loading;

import GenCol.doubleEnt;
import GenCol.entity;
import GenCol.intEnt;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Turns the text of an {@code --arg} into a constructor's argument. */
final class ConstructorArgumentParser {
  /** From the type that takes the least text to the one that takes any. */
  private static final List<Class<?>> BY_WIDTH =
      List.of(
          boolean.class,
          Enum.class,
          int.class,
          long.class,
          short.class,
          byte.class,
          double.class,
          float.class,
          intEnt.class,
          doubleEnt.class,
          String.class,
          char.class,
          entity.class);

  private ConstructorArgumentParser() {}

  static int width(Class<?> type) {
    int width = BY_WIDTH.indexOf(type.isEnum() ? Enum.class : unboxed(type));
    return width < 0 ? BY_WIDTH.size() : width;
  }

  /** Throws IllegalArgumentException if the text is not of that type. */
  static Object convert(String text, Class<?> type) {
    if (type.isAssignableFrom(String.class)) {
      // As a literal in the model's source would be, for models that compare with ==.
      return text.intern();
    }
    if (type.isArray()) {
      return array(text, type.getComponentType());
    }
    String bare = text.strip();
    if (type.isEnum()) {
      return constant(bare, type);
    }
    return switch (unboxed(type).getName()) {
      case "int" -> Integer.valueOf(bare);
      case "long" -> Long.valueOf(bare);
      case "short" -> Short.valueOf(bare);
      case "byte" -> Byte.valueOf(bare);
      case "double" -> Double.valueOf(real(bare));
      case "float" -> Float.valueOf(real(bare));
      case "boolean" -> truth(bare);
      case "char" -> letter(text);
      case "GenCol.entity" -> new entity(text.intern());
      case "GenCol.intEnt" -> new intEnt(Integer.parseInt(bare));
      case "GenCol.doubleEnt" -> new doubleEnt(Double.parseDouble(real(bare)));
      default -> throw new IllegalArgumentException(text);
    };
  }

  /** Ends the clause "the parameter, which ...". */
  static String expectation(Class<?> type) {
    if (type.isArray()) {
      return "is a list with commas, of which each item " + expectation(type.getComponentType());
    }
    if (type.isEnum()) {
      StringJoiner names = new StringJoiner(", ", "takes one of ", "");
      for (Object constant : type.getEnumConstants()) {
        names.add(((Enum<?>) constant).name());
      }
      return names.toString();
    }
    return switch (unboxed(type).getName()) {
      case "int", "GenCol.intEnt" -> "takes a whole number that fits an int";
      case "long", "short", "byte" -> "takes a whole number that fits a " + unboxed(type);
      case "double", "float", "GenCol.doubleEnt" -> "takes a number, such as 2.5";
      case "boolean" -> "takes true or false";
      case "char" -> "takes one character";
      default -> "cannot be given as text";
    };
  }

  private static Class<?> unboxed(Class<?> type) {
    return MethodType.methodType(type).unwrap().returnType();
  }

  /** Java would read "5d" as 5, and does not know "inf". */
  private static String real(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    if (lower.matches("[+-]?inf(inity)?")) {
      return lower.startsWith("-") ? "-Infinity" : "Infinity";
    }
    if (lower.endsWith("d") || lower.endsWith("f")) {
      throw new IllegalArgumentException(text);
    }
    return text;
  }

  private static Boolean truth(String text) {
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException(text);
    }
    return Boolean.valueOf(text);
  }

  private static Character letter(String text) {
    if (text.length() != 1) {
      throw new IllegalArgumentException(text);
    }
    return text.charAt(0);
  }

  private static Object constant(String text, Class<?> type) {
    Object inAnyCase = null;
    for (Object constant : type.getEnumConstants()) {
      String name = ((Enum<?>) constant).name();
      if (name.equals(text) || (inAnyCase == null && name.equalsIgnoreCase(text))) {
        inAnyCase = constant;
      }
    }
    if (inAnyCase == null) {
      throw new IllegalArgumentException(text);
    }
    return inAnyCase;
  }

  private static Object array(String text, Class<?> itemType) {
    String[] items = text.isBlank() ? new String[0] : text.split(",", -1);
    Object array = Array.newInstance(itemType, items.length);
    for (int i = 0; i < items.length; i++) {
      Array.set(array, i, convert(items[i].strip(), itemType));
    }
    return array;
  }
}
