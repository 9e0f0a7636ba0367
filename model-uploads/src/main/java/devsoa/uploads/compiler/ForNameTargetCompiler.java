package devsoa.uploads.compiler;

import devsoa.uploads.CompileDiagnostic;
import devsoa.uploads.index.ClassDeclaration;
import devsoa.uploads.index.DuplicateClassResolver;
import devsoa.uploads.index.SourceFile;
import devsoa.uploads.index.SourceIndex;
import devsoa.uploads.library.ClassNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Also compiles the classes that a model or its libraries may load by name, and omits those with
 * errors. These are the classes that a string literal names. If names may be computed, they also
 * include the classes in the model's packages and in any package that a string names.
 */
record ForNameTargetCompiler(
    RetryingCompiler compiler, SourceIndex sources, List<SourceFile> rootFiles) {
  private static final int MAX_ROUNDS = 5;

  CompileAttempt addTo(
      CompileAttempt base, RuntimeAccessAnalysis access, List<CompileDiagnostic> warnings) {
    Set<String> strings = new HashSet<>();
    Set<String> packages = new HashSet<>();
    for (PatchedSource unit : base.units()) {
      strings.addAll(unit.strings());
      packages.add(unit.file().packageName());
    }
    for (String text : strings) {
      packages.add(text);
      if (text.contains(".")) {
        packages.add(ClassNames.packageOf(text));
      }
    }
    Set<SourceFile> named = new LinkedHashSet<>();
    Set<SourceFile> likely = new LinkedHashSet<>();
    for (List<ClassDeclaration> copies : sources.classes()) {
      ClassDeclaration copy = DuplicateClassResolver.nearest(copies, rootFiles).get(0);
      if (base.classes().containsKey(copy.className())) {
        continue;
      }
      if (strings.contains(copy.className())) {
        named.add(copy.file());
      } else if (access.classesByName()
          && packages.contains(copy.file().packageName())
          && !sources.isInBundledEngine(copy.file())) {
        likely.add(copy.file());
      }
    }
    CompileAttempt withNamed =
        extend(base, named, access.classesByName() ? warnings : new ArrayList<>());
    return extend(withNamed, likely, new ArrayList<>());
  }

  /** Adds files to a successful attempt, omitting those that make it fail. */
  private CompileAttempt extend(
      CompileAttempt good, Set<SourceFile> more, List<CompileDiagnostic> warnings) {
    List<SourceFile> needed = good.units().stream().map(PatchedSource::file).toList();
    Set<SourceFile> extra = new LinkedHashSet<>(more);
    needed.forEach(extra::remove);
    for (int round = 0; round < MAX_ROUNDS && !extra.isEmpty(); round++) {
      List<SourceFile> files = new ArrayList<>(needed);
      files.addAll(extra);
      CompileAttempt attempt = compiler.compile(files, rootFiles);
      if (attempt.ok()) {
        return attempt;
      }
      String why = "A class that the model names in a string needs this, and was left out.";
      warnings.add(CompileErrorReporter.firstAsWarning(attempt, why));
      if (!extra.removeAll(brokenFiles(attempt))) {
        break;
      }
    }
    return good;
  }

  /** The files with errors, and the files that depend on them directly or indirectly. */
  private static Set<SourceFile> brokenFiles(CompileAttempt attempt) {
    Set<SourceFile> broken = new HashSet<>();
    List<PatchedSource> found = attempt.failingUnits();
    while (!found.isEmpty()) {
      found.forEach(unit -> broken.add(unit.file()));
      Set<String> names =
          found.stream()
              .flatMap(unit -> unit.file().declarations().stream())
              .map(ClassDeclaration::simpleName)
              .collect(Collectors.toSet());
      found =
          attempt.units().stream()
              .filter(unit -> !broken.contains(unit.file()))
              .filter(unit -> unit.words().stream().anyMatch(names::contains))
              .toList();
    }
    return broken;
  }
}
