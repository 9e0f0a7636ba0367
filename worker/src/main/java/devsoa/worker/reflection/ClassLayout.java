package devsoa.worker.reflection;

import java.lang.reflect.Field;
import java.util.List;

/**
 * How the instances of a class are copied.
 *
 * @param accessors the state fields, JDK fields first, in the same order on all servers
 * @param jdkFieldCount how many of them the JDK declares; these may differ between Java versions
 */
public record ClassLayout(
    Class<?> type, Kind kind, List<FieldAccessor> accessors, int jdkFieldCount) {
  /** How an instance is copied. */
  public enum Kind {
    /** A string, boxed number or class: immutable, and written by Kryo itself. */
    LEAF,
    /** A JDK value that {@link JdkValueTextCodec} rebuilds from its text. */
    TEXT,
    PRIMITIVE_ARRAY,
    ARRAY,
    FIELDS,
    LAMBDA,
    /** An activity, which can be copied until its thread is started. */
    ACTIVITY,
    /** Bound to its process or machine, so it cannot be copied. */
    UNMOVABLE
  }

  public List<Field> fields() {
    return accessors.stream().map(FieldAccessor::field).toList();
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
  public static String nameWithArticle(Class<?> type) {
    String name = nameOf(type);
    return ("AEIOUaeiou".indexOf(name.charAt(0)) < 0 ? "a " : "an ") + name;
  }

  public static boolean isJdk(Class<?> type) {
    return type.getModule().isNamed();
  }
}
