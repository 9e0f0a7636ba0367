package devsoa.worker.reflection;

import devsoa.protocol.Failure.Blame;
import devsoa.protocol.FailureException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * The only class that uses the JDK's internal {@code Unsafe}. Reflection cannot set the fields of a
 * record or a lambda or a static final, read the JDK's collections, or tell whether a class has
 * been initialized. The internal {@code Unsafe} can, in the same way from Java 17 to 25, and unlike
 * {@code sun.misc.Unsafe} it prints no warning.
 */
public final class UnsafeAccess {
  /** The JVM option that gives access to {@code Unsafe}. */
  public static final String JVM_OPTION = "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED";

  private static final String UNSAFE_CLASS = "jdk.internal.misc.Unsafe";

  private UnsafeAccess() {}

  /** Throws a {@link FailureException} if this JVM was started without {@link #JVM_OPTION}. */
  public static void require() {
    if (!Object.class.getModule().isExported("jdk.internal.misc", UnsafeAccess.class.getModule())) {
      throw new FailureException(
          Blame.FARM, "This worker cannot move objects; start its JVM with " + JVM_OPTION + ".");
    }
  }

  public static boolean isInitialized(Class<?> type) {
    try {
      return !(boolean) Unsafe.SHOULD_BE_INITIALIZED.invokeExact(type);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  public static void initialize(Class<?> type) {
    try {
      Unsafe.INITIALIZE.invokeExact(type);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  /** An instance whose fields are all zero. No constructor runs. */
  public static Object allocate(Class<?> type) {
    try {
      return (Object) Unsafe.ALLOCATE.invokeExact(type);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  static long offset(Field field) {
    try {
      return Modifier.isStatic(field.getModifiers())
          ? (long) Unsafe.STATIC_OFFSET.invokeExact(field)
          : (long) Unsafe.OFFSET.invokeExact(field);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  static Object staticBase(Field field) {
    try {
      return (Object) Unsafe.STATIC_BASE.invokeExact(field);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  static @Nullable Object getReference(Object base, long offset) {
    try {
      return (Object) Unsafe.GET_REFERENCE.invokeExact(base, offset);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  static void putReference(Object base, long offset, @Nullable Object value) {
    try {
      Unsafe.PUT_REFERENCE.invokeExact(base, offset, value);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  /** The bits of a primitive field of {@code width} bytes. */
  static long getBits(Object base, long offset, int width) {
    try {
      return switch (width) {
        case Byte.BYTES -> (byte) Unsafe.GET_BYTE.invokeExact(base, offset);
        case Short.BYTES -> (short) Unsafe.GET_SHORT.invokeExact(base, offset);
        case Integer.BYTES -> (int) Unsafe.GET_INT.invokeExact(base, offset);
        default -> (long) Unsafe.GET_LONG.invokeExact(base, offset);
      };
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  static void putBits(Object base, long offset, int width, long bits) {
    try {
      switch (width) {
        case Byte.BYTES -> {
          Unsafe.PUT_BYTE.invokeExact(base, offset, (byte) bits);
        }
        case Short.BYTES -> {
          Unsafe.PUT_SHORT.invokeExact(base, offset, (short) bits);
        }
        case Integer.BYTES -> {
          Unsafe.PUT_INT.invokeExact(base, offset, (int) bits);
        }
        default -> {
          Unsafe.PUT_LONG.invokeExact(base, offset, bits);
        }
      }
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  static MethodHandle find(String name, Class<?> result, Class<?>... parameters) {
    try {
      Class<?> unsafe = Class.forName(UNSAFE_CLASS);
      return MethodHandles.lookup()
          .findVirtual(unsafe, name, MethodType.methodType(result, parameters))
          .bindTo(unsafe.getMethod("getUnsafe").invoke(null));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This JVM has no Unsafe." + name, e);
    }
  }

  static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException known ? known : new IllegalStateException(thrown);
  }

  /** A holder class, linked on first use, so that {@link #require} can run before it. */
  private static final class Unsafe {
    static final MethodHandle SHOULD_BE_INITIALIZED =
        find("shouldBeInitialized", boolean.class, Class.class);
    static final MethodHandle INITIALIZE = find("ensureClassInitialized", void.class, Class.class);
    static final MethodHandle ALLOCATE = find("allocateInstance", Object.class, Class.class);
    static final MethodHandle OFFSET = find("objectFieldOffset", long.class, Field.class);
    static final MethodHandle STATIC_OFFSET = find("staticFieldOffset", long.class, Field.class);
    static final MethodHandle STATIC_BASE = find("staticFieldBase", Object.class, Field.class);
    static final MethodHandle GET_REFERENCE = getter("Reference", Object.class);
    static final MethodHandle GET_BYTE = getter("Byte", byte.class);
    static final MethodHandle GET_SHORT = getter("Short", short.class);
    static final MethodHandle GET_INT = getter("Int", int.class);
    static final MethodHandle GET_LONG = getter("Long", long.class);
    static final MethodHandle PUT_REFERENCE = putter("Reference", Object.class);
    static final MethodHandle PUT_BYTE = putter("Byte", byte.class);
    static final MethodHandle PUT_SHORT = putter("Short", short.class);
    static final MethodHandle PUT_INT = putter("Int", int.class);
    static final MethodHandle PUT_LONG = putter("Long", long.class);

    private static MethodHandle getter(String kind, Class<?> type) {
      return find("get" + kind, type, Object.class, long.class);
    }

    private static MethodHandle putter(String kind, Class<?> type) {
      return find("put" + kind, void.class, Object.class, long.class, type);
    }
  }
}
