package devsoa.worker.reflection;

import devsoa.api.ActivityBinding;
import devsoa.api.KernelBridge;
import devsoa.api.ThreadActivity;
import devsoa.engine.Component;
import devsoa.worker.loading.ModelClassLoader;
import devsoa.worker.reflection.ClassLayout.Kind;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The {@link ClassLayout} of each class that one run meets. Objects are copied field by field, the
 * JDK's collections too. That keeps what rebuilding them would lose: a subclass's fields, the order
 * of a hash table, a view's tie to its collection, the state of a random generator.
 */
public final class ClassLayoutCache {
  private static final Set<Class<?>> ATOMS =
      Set.of(
          String.class,
          Class.class,
          Boolean.class,
          Byte.class,
          Character.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class);

  /** The parts of the JDK whose objects are no more than their fields. */
  private static final Set<String> PLAIN_PACKAGES =
      Set.of(
          "java.awt.geom",
          "java.math",
          "java.text",
          "java.time",
          "java.time.chrono",
          "java.time.format",
          "java.time.temporal",
          "java.time.zone",
          "java.util",
          "java.util.concurrent",
          "java.util.concurrent.atomic",
          "java.util.concurrent.locks",
          "java.util.random",
          "jdk.internal.random",
          "jdk.internal.util.random",
          "jdk.random",
          "sun.util.calendar");

  private static final Set<String> PLAIN_CLASSES =
      Set.of(
          "java.awt.BasicStroke",
          "java.awt.Color",
          "java.awt.Dimension",
          "java.awt.Insets",
          "java.awt.Point",
          "java.awt.Polygon",
          "java.awt.Rectangle",
          "java.io.ByteArrayInputStream",
          "java.io.ByteArrayOutputStream",
          "java.io.InputStream",
          "java.io.OutputStream",
          "java.io.StringWriter",
          "java.io.Writer",
          "java.lang.AbstractStringBuilder",
          "java.lang.Enum",
          "java.lang.Number",
          "java.lang.Object",
          "java.lang.Record",
          "java.lang.StringBuffer",
          "java.lang.StringBuilder",
          "java.net.URI");

  private final ModelClassLoader classes;
  private final Map<Class<?>, ClassLayout> known = new HashMap<>();
  private final Map<Class<?>, Constructor<?>> threadMakers = new HashMap<>();
  private final StaticConstantIndex constants;
  private final LambdaClassIndex lambdas;

  public ClassLayoutCache(ModelClassLoader classes) {
    UnsafeAccess.require();
    this.classes = classes;
    constants = new StaticConstantIndex(classes);
    lambdas = new LambdaClassIndex(classes);
  }

  public ModelClassLoader classes() {
    return classes;
  }

  public StaticConstantIndex constants() {
    return constants;
  }

  public LambdaClassIndex lambdas() {
    return lambdas;
  }

  /** Ask for an object's shape before asking {@link #constants} about it or about its fields. */
  public ClassLayout of(Class<?> type) {
    ClassLayout shape = known.get(type);
    if (shape == null) {
      shape = examine(type);
      known.put(type, shape);
    }
    return shape;
  }

  /** Whether this object itself can be copied; what it holds is another matter. */
  public boolean canMove(Object object) {
    return switch (of(object.getClass()).kind()) {
      case ACTIVITY -> ((Thread) object).getState() == Thread.State.NEW;
      case TEXT -> JdkTextCodec.isWhole(object);
      case UNMOVABLE -> false;
      default -> true;
    };
  }

  /** An activity whose thread is set up, and whose own constructors have not run. */
  public Thread newActivity(Class<?> type, String threadName) {
    try {
      Constructor<?> maker = threadMakers.get(type);
      if (maker == null) {
        Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
        maker =
            (Constructor<?>)
                factory
                    .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                    .invoke(
                        factory.getMethod("getReflectionFactory").invoke(null),
                        type.asSubclass(ThreadActivity.class),
                        Thread.class.getConstructor(String.class));
        threadMakers.put(type, maker);
      }
      Thread activity = (Thread) maker.newInstance(threadName);
      activity.setDaemon(true);
      return activity;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make a " + type.getName(), e);
    }
  }

  /** The component that an object is, if it has been built into a structure. */
  public static @Nullable Component componentOf(Object object) {
    Component component = KernelBridge.isModel(object) ? KernelBridge.componentOf(object) : null;
    return component != null && component.model() == object ? component : null;
  }

  /**
   * The model's classes whose static initializers have run. One whose fields cannot be listed, as a
   * class is missing, is left out: each server initializes that for itself.
   */
  public static List<Class<?>> initialized(ModelClassLoader classes) {
    List<Class<?>> initialized = new ArrayList<>();
    for (Class<?> type : classes.defined()) {
      if (UnsafeAccess.isInitialized(type) && hasFieldTypes(type)) {
        initialized.add(type);
      }
    }
    return initialized;
  }

  private static boolean hasFieldTypes(Class<?> type) {
    try {
      declared(type, true);
      return true;
    } catch (LinkageError e) {
      return false;
    }
  }

  /** The fields that one class declares, by name. */
  public static List<FieldAccessor> declared(Class<?> type, boolean statics) {
    Field[] fields = type.getDeclaredFields();
    Arrays.sort(fields, Comparator.comparing(Field::getName));
    List<FieldAccessor> slots = new ArrayList<>();
    for (Field field : fields) {
      if (Modifier.isStatic(field.getModifiers()) == statics) {
        slots.add(new FieldAccessor(field));
      }
    }
    return slots;
  }

  private ClassLayout examine(Class<?> type) {
    try {
      Kind kind = kindOf(type);
      if (kind != Kind.ATOM && !type.isArray() && !type.isHidden()) {
        constants.learn(type);
      }
      List<FieldAccessor> slots = new ArrayList<>();
      int jdkSlots = 0;
      if (kind == Kind.FIELDS || kind == Kind.LAMBDA || kind == Kind.ACTIVITY) {
        for (Class<?> at = type; at != null && at != Thread.class; at = at.getSuperclass()) {
          List<FieldAccessor> own = declared(at, false);
          own.removeIf(slot -> isWiring(slot.field()) || isScratch(slot.field()));
          slots.addAll(0, own);
          jdkSlots += ClassLayout.isJdk(at) ? own.size() : 0;
        }
      }
      return new ClassLayout(type, kind, List.copyOf(slots), jdkSlots);
    } catch (LinkageError typeOfAFieldIsMissing) {
      return new ClassLayout(type, Kind.UNMOVABLE, List.of(), 0);
    }
  }

  /** An activity's link to its owner is not set up again elsewhere, so it must hold it back. */
  private static boolean isWiring(Field field) {
    return KernelBridge.isWiring(field) && field.getType() != ActivityBinding.class;
  }

  /** The one field of a {@code DecimalFormat} that differs between versions. It is made on use. */
  private static boolean isScratch(Field field) {
    return field.getDeclaringClass().getName().equals("java.text.DigitList")
        && field.getName().startsWith("temp");
  }

  private Kind kindOf(Class<?> type) {
    if (type.isArray()) {
      return type.getComponentType().isPrimitive() ? Kind.PRIMITIVE_ARRAY : Kind.ARRAY;
    } else if (ATOMS.contains(type)) {
      return Kind.ATOM;
    } else if (JdkTextCodec.of(type) != null) {
      return Kind.TEXT;
    } else if (type.isHidden()) {
      return lambdas.siteOf(type) == null ? Kind.UNMOVABLE : Kind.LAMBDA;
    } else if (ThreadActivity.class.isAssignableFrom(type)) {
      return Kind.ACTIVITY;
    }
    for (Class<?> at = type; at != null; at = at.getSuperclass()) {
      if (!isPlain(at) && !Enum.class.isAssignableFrom(at)) {
        return Kind.UNMOVABLE;
      }
    }
    return Kind.FIELDS;
  }

  private boolean isPlain(Class<?> type) {
    if (ClassLayout.isJdk(type)) {
      return PLAIN_PACKAGES.contains(type.getPackageName())
          || PLAIN_CLASSES.contains(type.getName());
    }
    boolean ofARun = type.getPackageName().startsWith("devsoa.engine") && !type.isRecord();
    return classes.owns(type) || !(ofARun || type == ActivityBinding.class);
  }
}
