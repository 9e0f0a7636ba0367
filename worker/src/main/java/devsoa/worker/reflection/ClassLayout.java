package devsoa.worker.reflection;

import java.util.List;

/**
 * How the instances of a class are copied.
 *
 * @param slots the fields that hold its state: the JDK's first, and in the same order on all
 *     servers
 * @param jdkSlots how many of them the JDK declares; those may differ between Java versions
 */
public record ClassLayout(Class<?> type, Kind kind, List<FieldAccessor> slots, int jdkSlots) {
  /** The ways to copy. */
  public enum Kind {
    /** Strings, boxed numbers and classes, which Kryo knows and which never change. */
    ATOM,
    /** A JDK value that is made again from its text. */
    TEXT,
    PRIMITIVE_ARRAY,
    ARRAY,
    FIELDS,
    LAMBDA,
    /** An activity, which can be copied until its thread is started. */
    ACTIVITY,
    /** Tied to its process or its machine. */
    UNMOVABLE
  }

  /** A class's name without its package. */
  public static String nameOf(Class<?> type) {
    String name = type.getTypeName();
    int lambda = name.indexOf("$$Lambda");
    String plain = lambda < 0 ? name : name.substring(0, lambda);
    String simple = plain.substring(plain.lastIndexOf('.') + 1);
    return lambda < 0 ? simple : "lambda of " + simple;
  }

  /** For use in a sentence: "an ArrayList". */
  public static String anInstanceOf(Class<?> type) {
    String name = nameOf(type);
    return ("AEIOUaeiou".indexOf(name.charAt(0)) < 0 ? "a " : "an ") + name;
  }

  public static boolean isJdk(Class<?> type) {
    return type.getModule().isNamed();
  }
}
