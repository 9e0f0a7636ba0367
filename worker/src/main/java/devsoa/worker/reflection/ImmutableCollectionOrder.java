package devsoa.worker.reflection;

import java.lang.reflect.Field;

/**
 * Makes {@code Set.of}, {@code Map.of} and the JDK's other immutable sets and maps iterate in the
 * same order in every worker. Each JVM otherwise derives that order from a random salt. The salt
 * affects only iteration, so the sets and maps that exist already stay valid.
 *
 * <p>The salt is in static final fields, whose values the JIT compiler copies into compiled code.
 * So the worker's JVM options keep the iterators from being compiled before {@link #pin} has run.
 */
public final class ImmutableCollectionOrder {
  private ImmutableCollectionOrder() {}

  /** Replaces the salt with a constant. Must be called first, while no other thread iterates. */
  public static void pin() {
    try {
      Class<?> owner = Class.forName("java.util.ImmutableCollections");
      putStatic(owner.getDeclaredField("SALT32L"), Long.BYTES, 0);
      putStatic(owner.getDeclaredField("REVERSE"), Byte.BYTES, 1);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This JVM cannot pin the order of Set.of and Map.of", e);
    }
  }

  private static void putStatic(Field field, int width, long bits) {
    UnsafeAccess.putBits(UnsafeAccess.staticBase(field), UnsafeAccess.offset(field), width, bits);
  }
}
