package devsoa.uploads.index;

import devsoa.uploads.UploadPaths;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Chooses among several files that declare one class, such as backups or other exercises. */
public final class DuplicateClassResolver {
  private DuplicateClassResolver() {}

  /** The copies that look most like the original; several if they are tied. */
  public static List<ClassDeclaration> mostOriginal(List<ClassDeclaration> copies) {
    if (copies.size() < 2) {
      return copies;
    }
    List<ClassDeclaration> best = prefer(copies, ClassDeclaration::matchesFileName);
    best = prefer(best, copy -> copy.file().folderMatchesPackage());
    Set<String> roots = best.stream().map(c -> c.file().sourceRoot()).collect(Collectors.toSet());
    return prefer(best, copy -> !isBelowAny(copy.file().sourceRoot(), roots));
  }

  /** The copies that the author of {@code referrer} most likely meant. */
  public static List<ClassDeclaration> nearest(List<ClassDeclaration> copies, SourceFile referrer) {
    if (copies.size() < 2) {
      return copies;
    }
    List<ClassDeclaration> best =
        prefer(copies, copy -> copy.file().folder().equals(referrer.folder()));
    best = prefer(best, copy -> copy.file().sourceRoot().equals(referrer.sourceRoot()));
    int deepest = best.stream().mapToInt(copy -> commonDepth(copy, referrer)).max().orElse(0);
    return mostOriginal(prefer(best, copy -> commonDepth(copy, referrer) == deepest));
  }

  /** Every copy that is nearest to at least one of the referrers. */
  public static List<ClassDeclaration> nearest(
      List<ClassDeclaration> copies, Collection<SourceFile> referrers) {
    if (copies.size() < 2) {
      return copies;
    }
    Set<ClassDeclaration> all = new LinkedHashSet<>();
    referrers.forEach(referrer -> all.addAll(nearest(copies, referrer)));
    return referrers.isEmpty() ? mostOriginal(copies) : List.copyOf(all);
  }

  public static boolean differ(List<ClassDeclaration> copies) {
    return copies.stream().anyMatch(copy -> !copy.file().hasSameText(copies.get(0).file()));
  }

  /** The paths, as {@code a, b and c}. */
  public static String paths(List<ClassDeclaration> copies) {
    List<String> paths = copies.stream().map(copy -> copy.file().path()).toList();
    if (paths.size() == 1) {
      return paths.get(0);
    }
    int shown = Math.min(paths.size() - 1, 5);
    String rest = shown + 1 == paths.size() ? paths.get(shown) : paths.size() - shown + " more";
    return String.join(", ", paths.subList(0, shown)) + " and " + rest;
  }

  private static int commonDepth(ClassDeclaration copy, SourceFile referrer) {
    return UploadPaths.commonDepth(copy.file().path(), referrer.path());
  }

  private static boolean isBelowAny(String folder, Set<String> folders) {
    String above = folder;
    while (!above.isEmpty()) {
      above = UploadPaths.folderOf(above);
      if (folders.contains(above)) {
        return true;
      }
    }
    return false;
  }

  /** The values that pass the test, or all values if none does. */
  public static <T> List<T> prefer(List<T> values, Predicate<T> test) {
    List<T> passed = values.stream().filter(test).toList();
    return passed.isEmpty() ? values : passed;
  }
}
