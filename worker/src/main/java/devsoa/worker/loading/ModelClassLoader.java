package devsoa.worker.loading;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Loads the classes of one run's model and libraries. The parent loads the DEVSJAVA API. */
public final class ModelClassLoader extends URLClassLoader {
  static final String NAME = "model";

  /** The parent loads these packages first. For all others, the model's own class comes first. */
  private static final List<String> RESERVED =
      List.of("java.", "javax.", "jdk.", "sun.", "com.sun.", "org.w3c.", "org.xml.", "devsoa.");

  private final List<Class<?>> defined = new ArrayList<>();
  private final Set<String> initializedElsewhere = ConcurrentHashMap.newKeySet();

  ModelClassLoader(List<String> classPath) {
    super(NAME, new URL[0], ModelClassLoader.class.getClassLoader());
    for (String entry : classPath) {
      try {
        addURL(Path.of(entry).toUri().toURL());
      } catch (MalformedURLException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  public boolean owns(Class<?> type) {
    return type.getClassLoader() == this;
  }

  /** The classes loaded so far, in load order. */
  public synchronized List<Class<?>> defined() {
    return List.copyOf(defined);
  }

  /** Loads these classes without their static initializers, which ran on another server. */
  public void skipInitializers(Collection<String> classNames) {
    initializedElsewhere.addAll(classNames);
  }

  /** The class file of a model or API class, before any rewriting. */
  public byte @Nullable [] bytecode(Class<?> type) {
    String file = fileOf(type.getName());
    URL url = owns(type) ? findResource(file) : getResource(file);
    return url == null ? null : read(url);
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    for (String prefix : RESERVED) {
      if (name.startsWith(prefix)) {
        return super.loadClass(name, resolve);
      }
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    return findResource(fileOf(name)) != null ? findClass(name) : getParent().loadClass(name);
  }

  @Override
  protected synchronized Class<?> findClass(String name) throws ClassNotFoundException {
    URL url = findResource(fileOf(name));
    if (url == null) {
      throw new ClassNotFoundException(name);
    }
    byte[] code = read(url);
    String text = new String(code, StandardCharsets.ISO_8859_1);
    boolean skipInitializer = initializedElsewhere.contains(name) && text.contains("<clinit>");
    Class<?> type;
    if (skipInitializer || text.contains("LambdaMetafactory")) {
      byte[] rewritten = LambdaFactoryRewriter.rewrite(code, skipInitializer);
      type = defineClass(name, rewritten, 0, rewritten.length);
    } else {
      type = super.findClass(name);
    }
    defined.add(type);
    return type;
  }

  private static String fileOf(String className) {
    return className.replace('.', '/') + ".class";
  }

  private static byte[] read(URL url) {
    try {
      URLConnection connection = url.openConnection();
      // A cached jar would stay open after the run.
      connection.setUseCaches(false);
      try (InputStream in = connection.getInputStream()) {
        return in.readAllBytes();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
