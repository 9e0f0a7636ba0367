package devsoa.worker.loading;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The classes of one run's model and of its libraries. The DEVSJAVA API comes from the parent. */
public final class ModelClasses extends URLClassLoader {
  static final String NAME = "model";

  /** The worker's own libraries, of which a model may bring another version. */
  private static final List<String> REPLACEABLE =
      List.of("com.esotericsoftware.", "org.objectweb.", "org.objenesis.", "org.HdrHistogram.");

  private final List<Class<?>> defined = new ArrayList<>();
  private final Set<String> initializedElsewhere = ConcurrentHashMap.newKeySet();

  ModelClasses(List<String> classPath) {
    super(NAME, urls(classPath), ModelClasses.class.getClassLoader());
  }

  public boolean owns(Class<?> type) {
    return type.getClassLoader() == this;
  }

  /** The classes loaded so far, in that order. */
  public synchronized List<Class<?>> defined() {
    return List.copyOf(defined);
  }

  /** Has these classes loaded without their static initializers, which ran on another server. */
  public void skipInitializers(Collection<String> classNames) {
    initializedElsewhere.addAll(classNames);
  }

  /** The class file of a class of the model or of the API, as it was compiled. */
  public byte @Nullable [] bytecode(Class<?> type) {
    String file = fileOf(type.getName());
    URL url = owns(type) ? findResource(file) : getResource(file);
    return url == null ? null : read(url);
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    for (String prefix : REPLACEABLE) {
      if (name.startsWith(prefix) && findResource(fileOf(name)) != null) {
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : findClass(name);
      }
    }
    return super.loadClass(name, resolve);
  }

  @Override
  protected synchronized Class<?> findClass(String name) throws ClassNotFoundException {
    URL url = findResource(fileOf(name));
    if (url == null) {
      throw new ClassNotFoundException(name);
    }
    byte[] code = read(url);
    boolean skipInitializer = initializedElsewhere.contains(name) && mentions(code, "<clinit>");
    Class<?> type;
    if (skipInitializer || mentions(code, "LambdaMetafactory")) {
      byte[] rewritten = Rewriter.rewrite(code, skipInitializer);
      type = defineClass(name, rewritten, 0, rewritten.length);
    } else {
      type = super.findClass(name);
    }
    defined.add(type);
    return type;
  }

  private static boolean mentions(byte[] code, String word) {
    return new String(code, StandardCharsets.ISO_8859_1).contains(word);
  }

  private static String fileOf(String className) {
    return className.replace('.', '/') + ".class";
  }

  private static byte[] read(URL url) {
    try {
      var connection = url.openConnection();
      // A cached jar would stay open after the run.
      connection.setUseCaches(false);
      try (InputStream in = connection.getInputStream()) {
        return in.readAllBytes();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static URL[] urls(List<String> classPath) {
    URL[] urls = new URL[classPath.size()];
    for (int i = 0; i < urls.length; i++) {
      try {
        urls[i] = Path.of(classPath.get(i)).toUri().toURL();
      } catch (MalformedURLException e) {
        throw new UncheckedIOException(e);
      }
    }
    return urls;
  }
}
