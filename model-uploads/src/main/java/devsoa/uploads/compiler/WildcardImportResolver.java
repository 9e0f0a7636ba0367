package devsoa.uploads.compiler;

import static devsoa.uploads.index.DuplicateClassResolver.prefer;

import devsoa.uploads.index.ClassIndex;
import devsoa.uploads.index.SourceFile;
import devsoa.uploads.library.ClassNames;
import devsoa.uploads.text.JavaTokens;
import devsoa.uploads.text.SourceOutline;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Resolves names that two wildcard imports both supply. The file compiled for its author, so the
 * clash comes from a class that the author's engine or JDK lacked: devsoa's API is the union of all
 * engines, and {@code java.util.Queue} is newer than {@code GenCol.Queue}.
 */
final class WildcardImportResolver {
  private final List<String> imports = new ArrayList<>();
  private boolean guessed;

  /** {@code alternate} reverses each guess between an API class and a JDK class. */
  WildcardImportResolver(
      SourceFile file, JavaTokens tokens, Set<String> words, ClassIndex index, boolean alternate) {
    Set<String> packages = new LinkedHashSet<>();
    Set<String> taken = new LinkedHashSet<>();
    for (SourceOutline.Import imported : file.outline().imports()) {
      if (imported.wildcard()) {
        packages.add(imported.name());
      } else {
        taken.add(imported.simpleName());
      }
    }
    packages.add("java.lang");
    for (String word : words) {
      List<String> own = new ArrayList<>();
      List<String> api = new ArrayList<>();
      for (String name : packages) {
        String className = name + "." + word;
        boolean isUploaded = index.isUploaded(className);
        if ((isUploaded || index.platform().api().containsKey(className))
            && index.isPublic(className)) {
          (isUploaded ? own : api).add(className);
        }
      }
      if (own.size() > 1 || (own.isEmpty() && api.isEmpty())) {
        continue;
      }
      List<String> all =
          packages.stream().map(name -> name + "." + word).filter(index::isPublic).toList();
      if (all.size() > 1 && !taken.contains(word) && !index.has(file.qualify(word))) {
        imports.add(own.isEmpty() ? choose(word, api, all, tokens, alternate) : own.get(0));
      }
    }
  }

  private String choose(
      String word, List<String> api, List<String> all, JavaTokens tokens, boolean alternate) {
    // An engine with statistics.rand has no util.rand.
    String ours = prefer(api, name -> !ClassNames.packageOf(name).equals("util")).get(0);
    List<String> jdk = all.stream().filter(name -> !api.contains(name)).toList();
    if (jdk.isEmpty()) {
      return ours;
    }
    guessed = true;
    return isUsedLikeJdkType(word, tokens) != alternate ? jdk.get(0) : ours;
  }

  /** The clashing JDK types are generic interfaces, so they are never instantiated or extended. */
  private static boolean isUsedLikeJdkType(String word, JavaTokens tokens) {
    boolean evidence = false;
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.is(i, word) && !tokens.is(i - 1, ".")) {
        if (tokens.is(i - 1, "new") || tokens.is(i - 1, "extends")) {
          return false;
        }
        evidence |= tokens.is(i + 1, "<") || tokens.is(i - 1, "implements");
      } else if (tokens.is(i - 1, "new")) {
        evidence |= tokens.at(i).matches("LinkedList|\\w+Deque|\\w+Queue");
      }
    }
    return evidence;
  }

  /** The single-type imports to add. */
  List<String> imports() {
    return imports;
  }

  /** Whether the choice between an API class and a JDK class was guessed from usage. */
  boolean guessed() {
    return guessed;
  }
}
