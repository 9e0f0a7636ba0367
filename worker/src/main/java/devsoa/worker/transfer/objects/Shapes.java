package devsoa.worker.transfer.objects;

import devsoa.api.ActivityLink;
import devsoa.api.Models;
import devsoa.api.ThreadActivity;
import devsoa.engine.Component;
import devsoa.worker.loading.ModelClasses;
import devsoa.worker.transfer.objects.Shape.Kind;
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
 * The {@link Shape} of each class that one run meets. Objects are copied field by field, the JDK's
 * collections too. That keeps what rebuilding them would lose: a subclass's fields, the order of a
 * hash table, a view's tie to its collection, the state of a random generator.
 */
public final class Shapes {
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

  private final ModelClasses classes;
  private final Map<Class<?>, Shape> known = new HashMap<>();
  private final Map<Class<?>, Constructor<?>> threadMakers = new HashMap<>();
  private final Constants constants;
  private final Lambdas lambdas;

  public Shapes(ModelClasses classes) {
    Memory.require();
    this.classes = classes;
    constants = new Constants(classes);
    lambdas = new Lambdas(classes);
  }

  public ModelClasses classes() {
    return classes;
  }

  public Constants constants() {
    return constants;
  }

  public Lambdas lambdas() {
    return lambdas;
  }

  /** Ask for an object's shape before asking {@link #constants} about it or about its fields. */
  public Shape of(Class<?> type) {
    Shape shape = known.get(type);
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
      case TEXT -> TextForm.isWhole(object);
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
    Component component = Models.isModel(object) ? Models.componentOf(object) : null;
    return component != null && component.model() == object ? component : null;
  }

  /**
   * The model's classes whose static initializers have run. One whose fields cannot be listed, as a
   * class is missing, is left out: each server initializes that for itself.
   */
  public static List<Class<?>> initialized(ModelClasses classes) {
    List<Class<?>> initialized = new ArrayList<>();
    for (Class<?> type : classes.defined()) {
      if (Memory.isInitialized(type) && hasFieldTypes(type)) {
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
  public static List<Slot> declared(Class<?> type, boolean statics) {
    Field[] fields = type.getDeclaredFields();
    Arrays.sort(fields, Comparator.comparing(Field::getName));
    List<Slot> slots = new ArrayList<>();
    for (Field field : fields) {
      if (Modifier.isStatic(field.getModifiers()) == statics) {
        slots.add(new Slot(field));
      }
    }
    return slots;
  }

  private Shape examine(Class<?> type) {
    try {
      Kind kind = kindOf(type);
      if (kind != Kind.ATOM && !type.isArray() && !type.isHidden()) {
        constants.learn(type);
      }
      List<Slot> slots = new ArrayList<>();
      int jdkSlots = 0;
      if (kind == Kind.FIELDS || kind == Kind.LAMBDA || kind == Kind.ACTIVITY) {
        for (Class<?> at = type; at != null && at != Thread.class; at = at.getSuperclass()) {
          List<Slot> own = declared(at, false);
          own.removeIf(slot -> isWiring(slot.field()) || isScratch(slot.field()));
          slots.addAll(0, own);
          jdkSlots += Shape.isJdk(at) ? own.size() : 0;
        }
      }
      return new Shape(type, kind, List.copyOf(slots), jdkSlots);
    } catch (LinkageError typeOfAFieldIsMissing) {
      return new Shape(type, Kind.UNMOVABLE, List.of(), 0);
    }
  }

  /** An activity's link to its owner is not set up again elsewhere, so it must hold it back. */
  private static boolean isWiring(Field field) {
    return Models.isWiring(field) && field.getType() != ActivityLink.class;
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
    } else if (TextForm.of(type) != null) {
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
    if (Shape.isJdk(type)) {
      return PLAIN_PACKAGES.contains(type.getPackageName())
          || PLAIN_CLASSES.contains(type.getName());
    }
    boolean ofARun = type.getPackageName().startsWith("devsoa.engine") && !type.isRecord();
    return classes.owns(type) || !(ofARun || type == ActivityLink.class);
  }
}
