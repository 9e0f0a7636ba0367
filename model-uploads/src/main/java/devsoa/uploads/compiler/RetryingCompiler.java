package devsoa.uploads.compiler;

import devsoa.uploads.index.SourceFile;
import devsoa.uploads.index.SourceIndex;
import devsoa.uploads.library.ClassNames;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Compiles files, and retries with each of the {@link CompileFixups} in turn when errors may be due
 * to an older JDK or engine. A fixup is kept only if it reduces the number of errors.
 */
record RetryingCompiler(EclipseCompiler compiler, SourceIndex sources) {
  private static final Set<String> RESERVED_AFTER_8 =
      Set.of("_", "var", "yield", "record", "sealed", "permits");

  CompileAttempt compile(List<SourceFile> files, List<SourceFile> rootFiles) {
    CompileAttempt best = compiler.compile(files, rootFiles, CompileFixups.NONE);
    List<Function<CompileAttempt, CompileFixups>> steps =
        List.of(this::java8, this::alternateImports, this::bundledClasses);
    for (Function<CompileAttempt, CompileFixups> step : steps) {
      CompileFixups fixups = step.apply(best);
      if (!fixups.equals(best.fixups())) {
        CompileAttempt next = compiler.compile(files, rootFiles, fixups);
        best = next.problems().size() < best.problems().size() ? next : best;
      }
    }
    return best.ok() ? best : withoutMains(files, rootFiles, best);
  }

  private CompileFixups java8(CompileAttempt attempt) {
    CompileFixups now = attempt.fixups();
    boolean suspect =
        attempt.failingUnits().stream()
            .anyMatch(unit -> !Collections.disjoint(unit.words(), RESERVED_AFTER_8));
    return new CompileFixups(now.alternateImports(), now.bundledClasses(), suspect, false);
  }

  private CompileFixups alternateImports(CompileAttempt attempt) {
    CompileFixups now = attempt.fixups();
    Set<SourceFile> files =
        attempt.failingUnits().stream()
            .filter(PatchedSource::hasGuessedImport)
            .map(PatchedSource::file)
            .collect(Collectors.toSet());
    return new CompileFixups(files, now.bundledClasses(), now.java8(), false);
  }

  /** An author may have added methods to a helper class of the engine, such as {@code rand}. */
  private CompileFixups bundledClasses(CompileAttempt attempt) {
    CompileFixups now = attempt.fixups();
    Set<String> classes =
        attempt.problems().stream()
            .flatMap(problem -> problem.arguments().stream())
            .filter(
                name -> name != null && SourceIndex.isGenericPackage(ClassNames.packageOf(name)))
            .filter(name -> !sources.bundledCopies(name).isEmpty())
            .collect(Collectors.toSet());
    return new CompileFixups(now.alternateImports(), classes, now.java8(), false);
  }

  private CompileAttempt withoutMains(
      List<SourceFile> files, List<SourceFile> rootFiles, CompileAttempt failed) {
    if (failed.units().stream().allMatch(unit -> unit.file().outline().mains().isEmpty())) {
      return failed;
    }
    CompileFixups now = failed.fixups();
    var fixups = new CompileFixups(now.alternateImports(), now.bundledClasses(), now.java8(), true);
    CompileAttempt next = compiler.compile(files, rootFiles, fixups);
    if (next.units().stream().anyMatch(PatchedSource::callsMain)) {
      return failed;
    }
    if (!next.ok()) {
      // Omit errors that only a main method has, since they do not stop the run.
      return next.problems().size() < failed.problems().size() ? next : failed;
    }
    String why = "Only a main method needs this, and a run calls none.";
    next.warnings().add(CompileErrorReporter.firstAsWarning(failed, why));
    return next;
  }
}
