package devsoa.worker.codeanalysis;

import java.util.Collection;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A bit mask of the ways in which code may mutate a value. The low half is for the object itself,
 * and the high half for every object reachable from it.
 */
public final class MutationMask {
  /** A change to a collection. Bits 0 to 7 are for stores into the eight types of array. */
  static final int COLLECTION = 1 << 8;

  static final int ITERATOR = 1 << 9;

  /** A change to any other JDK object, such as a {@code Random}. */
  static final int JDK = 1 << 10;

  /** An assignment to a field that the model or the API declares. */
  static final int FIELD = 1 << 11;

  static final int ANY_BY_JDK = FIELD - 1;
  public static final int ANY = -1;

  private static final int HALF_BITS = 16;
  private static final int LOW_HALF = (1 << HALF_BITS) - 1;

  private MutationMask() {}

  static int ofArrayStore(int opcode) {
    return 1 << (opcode - Opcodes.IASTORE);
  }

  /** The bits that can mutate an instance of an array class or a JDK class. */
  static int affecting(Class<?> type) {
    if (type.isArray()) {
      Class<?> item = type.getComponentType();
      int store = ofArrayStore(Type.getType(item).getOpcode(Opcodes.IASTORE));
      // An array of objects may also be changed as a list, through Arrays.asList.
      return item.isPrimitive() ? store : store | COLLECTION;
    }
    if (isCollection(type)) {
      return COLLECTION;
    }
    return Iterator.class.isAssignableFrom(type) || Enumeration.class.isAssignableFrom(type)
        ? ITERATOR
        : JDK;
  }

  static boolean isCollection(Class<?> type) {
    return Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type)
        || Map.Entry.class.isAssignableFrom(type);
  }

  static int itself(int mask) {
    return mask & LOW_HALF;
  }

  static int contents(int mask) {
    return mask & ~LOW_HALF;
  }

  /** The mask of an object, given the mask of an object that it holds. */
  static int ofWhole(int ofPart) {
    return contents(ofPart | ofPart << HALF_BITS);
  }

  /** The mask of a held object, given the mask of its holder. */
  static int ofPart(int ofWhole) {
    return contents(ofWhole) | ofWhole >>> HALF_BITS;
  }
}
