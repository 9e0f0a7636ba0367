package devsoa.worker.reflection;

import GenCol.entity;
import devsoa.api.ActivityBinding;
import devsoa.api.Composition;
import devsoa.api.KernelBridge;
import devsoa.api.ThreadActivity;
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
import java.util.function.Predicate;

/**
 * Computes and caches the {@link ClassLayout} of each class in one run. Objects are copied field by
 * field, JDK collections included. That keeps what rebuilding them would lose: a subclass's fields,
 * a hash table's order, a view's reference to its collection, a random generator's state.
 */
public final class ClassLayoutCache {
  private static final Set<Class<?>> LEAF_CLASSES =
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

  /** The JDK packages whose objects have no state outside their fields. */
  private static final Set<String> COPYABLE_PACKAGES =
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

  private static final Set<String> COPYABLE_CLASSES =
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
  private final Map<Class<?>, Constructor<?>> activityConstructors = new HashMap<>();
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

  /** Also indexes the class's constants, so call this before {@link #constants} for an object. */
  public ClassLayout of(Class<?> type) {
    ClassLayout layout = known.get(type);
    if (layout == null) {
      layout = computeLayout(type);
      known.put(type, layout);
    }
    return layout;
  }

  /** Whether this object can be copied, regardless of the objects that it refers to. */
  public boolean canMove(Object object) {
    return switch (of(object.getClass()).kind()) {
      case FIELDS -> !(object instanceof ActivityBinding binding) || binding.canBeCopied();
      case ACTIVITY -> ((Thread) object).getState() == Thread.State.NEW;
      case TEXT -> JdkValueTextCodec.roundTrips(object);
      case UNMOVABLE -> false;
      default -> true;
    };
  }

  /** Whether a copy gets its original's identity hash. An entity has its hash in a field. */
  public boolean keepsIdentityHash(Class<?> type) {
    return type == Object.class
        || (classes.owns(type)
            && !type.isArray()
            && !type.isHidden()
            && !entity.class.isAssignableFrom(type));
  }

  /**
   * Whether a field of a coupled model is part of the state that other servers get. A field that
   * the model's author declared is, if running code reads it. The API's fields are, except the
   * {@link Composition}: a built model gets its children from the kernel.
   */
  public boolean isCoupledState(Field field, Predicate<Field> readAtRunTime) {
    return classes.owns(field.getDeclaringClass())
        ? readAtRunTime.test(field)
        : field.getType() != Composition.class;
  }

  /** Creates an activity by running only the constructor of {@link Thread}. */
  public Thread newActivity(Class<?> type, String threadName) {
    try {
      Constructor<?> constructor = activityConstructors.get(type);
      if (constructor == null) {
        Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
        constructor =
            (Constructor<?>)
                factory
                    .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                    .invoke(
                        factory.getMethod("getReflectionFactory").invoke(null),
                        type.asSubclass(ThreadActivity.class),
                        Thread.class.getConstructor(String.class));
        activityConstructors.put(type, constructor);
      }
      Thread activity = (Thread) constructor.newInstance(threadName);
      activity.setDaemon(true);
      return activity;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make a " + type.getName(), e);
    }
  }

  /**
   * The model's classes whose static initializers have run. A class with a field of a missing type
   * is left out, and each server initializes it separately.
   */
  public List<Class<?>> initializedClasses() {
    return classes.defined().stream()
        .filter(type -> UnsafeAccess.isInitialized(type) && canListFields(type))
        .toList();
  }

  private static boolean canListFields(Class<?> type) {
    try {
      declaredFields(type, true);
      return true;
    } catch (LinkageError e) {
      return false;
    }
  }

  /** The static or the instance fields that a class declares, sorted by name. */
  public static List<FieldAccessor> declaredFields(Class<?> type, boolean statics) {
    return Arrays.stream(type.getDeclaredFields())
        .filter(field -> Modifier.isStatic(field.getModifiers()) == statics)
        .sorted(Comparator.comparing(Field::getName))
        .map(FieldAccessor::new)
        .toList();
  }

  private ClassLayout computeLayout(Class<?> type) {
    try {
      Kind kind = kindOf(type);
      if (kind != Kind.LEAF && !type.isArray() && !type.isHidden()) {
        constants.addConstantsOf(type);
      }
      List<FieldAccessor> accessors = new ArrayList<>();
      int jdkFieldCount = 0;
      if (kind == Kind.FIELDS || kind == Kind.LAMBDA || kind == Kind.ACTIVITY) {
        for (Class<?> at = type; at != null && at != Thread.class; at = at.getSuperclass()) {
          List<FieldAccessor> own =
              declaredFields(at, false).stream().filter(ClassLayoutCache::isState).toList();
          accessors.addAll(0, own);
          jdkFieldCount += ClassLayout.isJdk(at) ? own.size() : 0;
        }
      }
      return new ClassLayout(type, kind, List.copyOf(accessors), jdkFieldCount);
    } catch (LinkageError typeOfAFieldIsMissing) {
      return new ClassLayout(type, Kind.UNMOVABLE, List.of(), 0);
    }
  }

  private static boolean isState(FieldAccessor accessor) {
    return !KernelBridge.isRunBinding(accessor.field());
  }

  private Kind kindOf(Class<?> type) {
    if (type.isArray()) {
      return type.getComponentType().isPrimitive() ? Kind.PRIMITIVE_ARRAY : Kind.ARRAY;
    } else if (LEAF_CLASSES.contains(type)) {
      return Kind.LEAF;
    } else if (JdkValueTextCodec.of(type) != null) {
      return Kind.TEXT;
    } else if (type.isHidden()) {
      return lambdas.siteOf(type) == null ? Kind.UNMOVABLE : Kind.LAMBDA;
    } else if (ThreadActivity.class.isAssignableFrom(type)) {
      return Kind.ACTIVITY;
    }
    for (Class<?> at = type; at != null; at = at.getSuperclass()) {
      if (!isCopyable(at) && !Enum.class.isAssignableFrom(at)) {
        return Kind.UNMOVABLE;
      }
    }
    return Kind.FIELDS;
  }

  private boolean isCopyable(Class<?> type) {
    if (ClassLayout.isJdk(type)) {
      return COPYABLE_PACKAGES.contains(type.getPackageName())
          || COPYABLE_CLASSES.contains(type.getName());
    }
    boolean isKernelState = type.getPackageName().startsWith("devsoa.engine") && !type.isRecord();
    return classes.owns(type) || !isKernelState;
  }
}
