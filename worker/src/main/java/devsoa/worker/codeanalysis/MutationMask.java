package devsoa.worker.codeanalysis;

import java.util.Collection;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/**
 * A mask of the ways in which code may change a value. The low half is about the object itself, and
 * the high half about anything that it holds, however deep.
 */
public final class MutationMask {
  /** The eight bits below this one are for storing into each type of array. */
  static final int COLLECTION = 1 << 8;

  static final int ITERATOR = 1 << 9;

  /** Any other object of the JDK, such as a {@code Random}. */
  static final int JDK = 1 << 10;

  /** An assignment to a field of the model's or of the API's. */
  static final int FIELD = 1 << 11;

  static final int BY_THE_JDK = FIELD - 1;
  public static final int ANY = -1;

  private static final int HALF = 16;
  private static final int LOW = (1 << HALF) - 1;

  /** In the order of the store instructions. */
  private static final List<Class<?>> ITEMS =
      List.of(
          int.class,
          long.class,
          float.class,
          double.class,
          Object.class,
          byte.class,
          char.class,
          short.class);

  private MutationMask() {}

  static int ofArrayStore(int opcode) {
    return 1 << (opcode - Opcodes.IASTORE);
  }

  /** The bits that change an instance of an array class or of a class of the JDK. */
  static int affecting(Class<?> type) {
    if (type.isArray()) {
      Class<?> item = type.getComponentType();
      // An array of objects may also be changed as a list, through Arrays.asList.
      return item.isPrimitive()
          ? 1 << ITEMS.indexOf(item == boolean.class ? byte.class : item)
          : (1 << ITEMS.indexOf(Object.class)) | COLLECTION;
    }
    if (isCollection(type)) {
      return COLLECTION;
    }
    return isIterator(type) ? ITERATOR : JDK;
  }

  static boolean isCollection(Class<?> type) {
    return Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type)
        || Map.Entry.class.isAssignableFrom(type);
  }

  static boolean isIterator(Class<?> type) {
    return Iterator.class.isAssignableFrom(type) || Enumeration.class.isAssignableFrom(type);
  }

  static int itself(int mask) {
    return mask & LOW;
  }

  static int contents(int mask) {
    return mask & ~LOW;
  }

  /** What changing a part means for the whole. */
  static int ofWhole(int ofPart) {
    return contents(ofPart | ofPart << HALF);
  }

  /** What may happen to a part, given what may happen to the whole. */
  static int ofPart(int ofWhole) {
    return contents(ofWhole) | ofWhole >>> HALF;
  }
}
