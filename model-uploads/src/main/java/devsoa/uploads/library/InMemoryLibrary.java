package devsoa.uploads.library;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A library whose class files are all held in memory. */
public final class InMemoryLibrary implements ClassLibrary {
  private final SortedMap<String, byte[]> classes;
  private final Set<String> packages;

  public InMemoryLibrary(Map<String, byte[]> classes) {
    this.classes = Collections.unmodifiableSortedMap(new TreeMap<>(classes));
    this.packages = ClassLibrary.packagesOf(classes.keySet());
  }

  public SortedMap<String, byte[]> classes() {
    return classes;
  }

  public boolean has(String className) {
    return classes.containsKey(className);
  }

  @Override
  public byte @Nullable [] read(String className) {
    return classes.get(className);
  }

  @Override
  public boolean hasPackage(String name) {
    return packages.contains(name);
  }
}
