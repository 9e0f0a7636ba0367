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
  /** Parameter types, from the one that accepts the fewest texts to those that accept any. */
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
  static Object parse(String text, Class<?> type) {
    if (type.isAssignableFrom(String.class)) {
      // Interned like a literal, for models that compare strings with ==.
      return text.intern();
    }
    if (type.isArray()) {
      return parseArray(text, type.getComponentType());
    }
    String stripped = text.strip();
    if (type.isEnum()) {
      return parseEnum(stripped, type);
    }
    return switch (unboxed(type).getName()) {
      case "int" -> Integer.valueOf(stripped);
      case "long" -> Long.valueOf(stripped);
      case "short" -> Short.valueOf(stripped);
      case "byte" -> Byte.valueOf(stripped);
      case "double" -> Double.valueOf(normalizeReal(stripped));
      case "float" -> Float.valueOf(normalizeReal(stripped));
      case "boolean" -> parseBoolean(stripped);
      case "char" -> parseChar(text);
      case "GenCol.entity" -> new entity(text.intern());
      case "GenCol.intEnt" -> new intEnt(Integer.parseInt(stripped));
      case "GenCol.doubleEnt" -> new doubleEnt(Double.parseDouble(normalizeReal(stripped)));
      default -> throw new IllegalArgumentException(text);
    };
  }

  /** What the type accepts, worded to follow "the parameter, which". */
  static String describeExpected(Class<?> type) {
    if (type.isArray()) {
      return "is a list with commas, of which each item "
          + describeExpected(type.getComponentType());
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

  /** Accepts "inf", and rejects suffixes such as "5d", unlike {@link Double#parseDouble}. */
  private static String normalizeReal(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    if (lower.matches("[+-]?inf(inity)?")) {
      return lower.startsWith("-") ? "-Infinity" : "Infinity";
    }
    if (lower.endsWith("d") || lower.endsWith("f")) {
      throw new IllegalArgumentException(text);
    }
    return text;
  }

  private static Boolean parseBoolean(String text) {
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException(text);
    }
    return Boolean.valueOf(text);
  }

  private static Character parseChar(String text) {
    if (text.length() != 1) {
      throw new IllegalArgumentException(text);
    }
    return text.charAt(0);
  }

  private static Object parseEnum(String text, Class<?> type) {
    Object match = null;
    for (Object constant : type.getEnumConstants()) {
      String name = ((Enum<?>) constant).name();
      if (name.equals(text) || (match == null && name.equalsIgnoreCase(text))) {
        match = constant;
      }
    }
    if (match == null) {
      throw new IllegalArgumentException(text);
    }
    return match;
  }

  private static Object parseArray(String text, Class<?> itemType) {
    String[] items = text.isBlank() ? new String[0] : text.split(",", -1);
    Object array = Array.newInstance(itemType, items.length);
    for (int i = 0; i < items.length; i++) {
      Array.set(array, i, parse(items[i].strip(), itemType));
    }
    return array;
  }
}
