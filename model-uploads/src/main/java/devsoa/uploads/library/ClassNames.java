package devsoa.uploads.library;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** String operations on binary class names, such as {@code java.util.Map$Entry}. */
public final class ClassNames {
  private ClassNames() {}

  public static String packageOf(String className) {
    return className.substring(0, Math.max(0, className.lastIndexOf('.')));
  }

  /** The packages of these classes, and their parent packages. */
  public static Set<String> packagesOf(Collection<String> classNames) {
    Set<String> packages = new HashSet<>();
    for (String className : classNames) {
      String name = packageOf(className);
      while (!name.isEmpty() && packages.add(name)) {
        name = packageOf(name);
      }
    }
    return packages;
  }

  /** The class that a path in a jar stands for, or null if it is some other file. */
  static @Nullable String classAt(String path) {
    return path.endsWith(".class") && !path.startsWith("META-INF/") && !path.endsWith("-info.class")
        ? path.substring(0, path.length() - ".class".length()).replace('/', '.')
        : null;
  }

  public static String pathOf(String className) {
    return className.replace('.', '/') + ".class";
  }
}
