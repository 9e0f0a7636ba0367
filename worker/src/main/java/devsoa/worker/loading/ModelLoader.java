package devsoa.worker.loading;

import devsoa.api.KernelBridge;
import devsoa.engine.Component;
import devsoa.protocol.Failure.Blame;
import devsoa.protocol.FailureException;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Loads one run's model in a class loader of its own, and constructs its root. */
public final class ModelLoader implements AutoCloseable {
  private final ModelClassLoader classes;
  private final Map<Object, Object> propertiesBefore = new HashMap<>(System.getProperties());
  private boolean redirectsConsole;

  public ModelLoader(List<String> classPath) {
    classes = new ModelClassLoader(classPath);
    ApiStaticFields.reset();
  }

  /** Rewrites and defines one of the worker's own classes, to load the code that does so. */
  public static void warmUp() {
    Class<?> sample = StackTraceFormatter.class;
    try {
      Path jar = Path.of(sample.getProtectionDomain().getCodeSource().getLocation().toURI());
      try (ModelLoader loader = new ModelLoader(List.of(jar.toString()))) {
        loader.classes.findClass(sample.getName());
      }
    } catch (URISyntaxException | ClassNotFoundException e) {
      throw new IllegalStateException("A worker cannot read its own classes", e);
    }
  }

  public ModelClassLoader classes() {
    return classes;
  }

  /** Whether the constructors replaced {@code System.out} or {@code System.err}. */
  public boolean redirectsConsole() {
    return redirectsConsole;
  }

  /** The system properties that have been set since this run began. */
  public Map<String, String> newProperties() {
    Map<String, String> changed = new TreeMap<>();
    for (String name : System.getProperties().stringPropertyNames()) {
      String value = System.getProperty(name, "");
      if (!value.equals(propertiesBefore.get(name))) {
        changed.put(name, value);
      }
    }
    return changed;
  }

  /**
   * Constructs the root and builds its structure.
   *
   * @param root a binary class name
   * @throws FailureException if the class or the arguments are wrong, or the model's code fails
   */
  public Component build(String root, List<String> args, Consumer<String> warn) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    PrintStream out = System.out;
    PrintStream err = System.err;
    thread.setContextClassLoader(classes);
    try {
      return KernelBridge.build(RootConstructor.choose(rootClass(root), args).construct(), warn);
    } catch (InvocationTargetException e) {
      throw constructionFailure(root, e.getCause() == null ? e : e.getCause());
    } catch (FailureException failure) {
      throw failure;
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      throw constructionFailure(root, e);
    } finally {
      redirectsConsole |= System.out != out || System.err != err;
      thread.setContextClassLoader(before);
    }
  }

  /**
   * The model's stack frames and the causes of an exception, to append to a message. Each line
   * starts with a line break. The result may be empty.
   */
  public String formatStackTrace(Throwable thrown) {
    return StackTraceFormatter.describe(thrown);
  }

  @Override
  public void close() {
    try {
      classes.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Class<?> rootClass(String root) {
    Class<?> type;
    try {
      type = Class.forName(root, false, classes);
    } catch (ClassNotFoundException e) {
      throw new FailureException(
          Blame.USAGE, "The model has no class " + root + "; choose another root.");
    }
    if (!KernelBridge.isModelClass(type)) {
      throw new FailureException(
          Blame.USAGE, root + " is neither an atomic nor a coupled model; choose another root.");
    }
    if (Modifier.isAbstract(type.getModifiers())) {
      throw new FailureException(
          Blame.USAGE, root + " is abstract; choose a subclass of it as the root.");
    }
    return type;
  }

  private FailureException constructionFailure(String root, Throwable thrown) {
    if (thrown instanceof OutOfMemoryError outOfMemory) {
      // The caller reports this error, because it knows the heap limit.
      throw outOfMemory;
    }
    Throwable cause = thrown.getCause();
    Throwable shown =
        thrown instanceof ExceptionInInitializerError && cause != null ? cause : thrown;
    String what = ExceptionSummary.of(shown);
    return new FailureException(
        Blame.MODEL, "Constructing " + root + " failed: " + what + formatStackTrace(shown));
  }
}
