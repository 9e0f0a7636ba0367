package devsoa.worker.loading;

import devsoa.worker.rewriting.ModelClassRewriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/**
 * Loads and rewrites the classes of one run's model and libraries. The parent loads the DEVSJAVA
 * API.
 */
public final class ModelClassLoader extends URLClassLoader {
  static final String NAME = "model";

  /** The parent loads these packages first. For all others, the model's own class comes first. */
  private static final List<String> RESERVED =
      List.of("java.", "javax.", "jdk.", "sun.", "com.sun.", "org.w3c.", "org.xml.", "devsoa.");

  private final ModelClassRewriter rewriter = new ModelClassRewriter(this::ownClassFile);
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

  public static boolean isModelFrame(StackTraceElement frame) {
    return NAME.equals(frame.getClassLoaderName());
  }

  public boolean owns(Class<?> type) {
    return type.getClassLoader() == this;
  }

  /** Whether the class comes from a library: a class path entry after the first. */
  public boolean isLibrary(Class<?> type) {
    return owns(type) && isLibraryEntry(type.getProtectionDomain().getCodeSource().getLocation());
  }

  private boolean isLibraryEntry(@Nullable URL entry) {
    return !String.valueOf(entry).equals(getURLs()[0].toString());
  }

  /** The classes loaded so far, in load order. */
  public synchronized List<Class<?>> defined() {
    return List.copyOf(defined);
  }

  /** Loads these classes without their static initializers, which ran on another server. */
  public void skipInitializers(Collection<String> classNames) {
    initializedElsewhere.addAll(classNames);
  }

  public boolean skipsInitializer(Class<?> type) {
    return initializedElsewhere.contains(type.getName());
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
    URL entry = entryOf(url);
    boolean skipInitializer = initializedElsewhere.contains(name);
    byte[] code =
        isLibraryEntry(entry)
            ? rewriter.rewriteLibraryClass(read(url), skipInitializer)
            : rewriter.rewrite(read(url), skipInitializer);
    CodeSource source = new CodeSource(entry, (CodeSigner[]) null);
    definePackageOf(name, url);
    Class<?> type = defineClass(name, code, 0, code.length, source);
    defined.add(type);
    return type;
  }

  /** The folder or jar of the class path that holds this class file. */
  private @Nullable URL entryOf(URL classFile) {
    String location = classFile.toString().replaceFirst("^jar:", "");
    return Arrays.stream(getURLs())
        .filter(entry -> location.startsWith(entry.toString()))
        .findFirst()
        .orElse(null);
  }

  /** Gives a library's package the title and version that its jar's manifest states. */
  private void definePackageOf(String className, URL classFile) {
    String packageName = className.substring(0, Math.max(0, className.lastIndexOf('.')));
    if (!classFile.getProtocol().equals("jar") || getDefinedPackage(packageName) != null) {
      return;
    }
    try {
      JarURLConnection connection = (JarURLConnection) classFile.openConnection();
      connection.setUseCaches(false);
      try (JarFile jar = connection.getJarFile()) {
        Manifest manifest = jar.getManifest();
        if (manifest != null) {
          definePackage(packageName, manifest, null);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte @Nullable [] ownClassFile(String name) {
    URL url = findResource(fileOf(name));
    return url == null ? null : read(url);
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
