package devsoa.uploads.compiler;

import devsoa.uploads.CompileDiagnostic;
import devsoa.uploads.compiler.CompileAttempt.Problem;
import devsoa.uploads.index.SourceFile;
import devsoa.uploads.index.SourceIndex;
import devsoa.uploads.library.ClassLibrary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Compiles files, and where errors may come from the years between their author's tools and ours,
 * tries the {@link CompileFixups} in turn. One is kept only if it leaves fewer errors.
 */
final class RetryingCompiler {
  private static final Set<String> RESERVED_AFTER_8 =
      Set.of("_", "var", "yield", "record", "sealed", "permits");

  private final EclipseCompiler compiler;
  private final SourceIndex sources;

  RetryingCompiler(EclipseCompiler compiler, SourceIndex sources) {
    this.compiler = compiler;
    this.sources = sources;
  }

  CompileAttempt compile(List<SourceFile> files, List<SourceFile> anchors) {
    CompileAttempt best = compiler.compile(files, anchors, CompileFixups.NONE);
    List<Function<CompileAttempt, CompileFixups>> steps =
        List.of(this::java8, this::otherReading, this::ownCopies);
    for (Function<CompileAttempt, CompileFixups> step : steps) {
      CompileFixups remedies = step.apply(best);
      if (!remedies.equals(best.remedies())) {
        CompileAttempt next = compiler.compile(files, anchors, remedies);
        best = next.problems().size() < best.problems().size() ? next : best;
      }
    }
    return best.ok() ? best : withoutMains(files, anchors, best);
  }

  private CompileFixups java8(CompileAttempt attempt) {
    CompileFixups now = attempt.remedies();
    boolean suspect =
        attempt.failingUnits().stream()
            .anyMatch(unit -> !Collections.disjoint(unit.words(), RESERVED_AFTER_8));
    return new CompileFixups(now.otherReading(), now.ownCopies(), suspect, false);
  }

  private CompileFixups otherReading(CompileAttempt attempt) {
    CompileFixups now = attempt.remedies();
    Set<SourceFile> files =
        attempt.failingUnits().stream()
            .filter(PatchedSource::guessedName)
            .map(PatchedSource::file)
            .collect(Collectors.toSet());
    return new CompileFixups(files, now.ownCopies(), now.java8(), false);
  }

  /** An author may have added to a helper class of their engine, such as {@code rand}. */
  private CompileFixups ownCopies(CompileAttempt attempt) {
    CompileFixups now = attempt.remedies();
    Set<String> classes =
        attempt.problems().stream()
            .flatMap(problem -> problem.arguments().stream())
            .filter(name -> name != null && SourceIndex.isPlain(ClassLibrary.packageOf(name)))
            .filter(name -> !sources.setAside(name).isEmpty())
            .collect(Collectors.toSet());
    return new CompileFixups(now.otherReading(), classes, now.java8(), false);
  }

  private CompileAttempt withoutMains(
      List<SourceFile> files, List<SourceFile> anchors, CompileAttempt failed) {
    if (failed.units().stream().allMatch(unit -> unit.file().outline().mains().isEmpty())) {
      return failed;
    }
    CompileFixups now = failed.remedies();
    CompileAttempt next =
        compiler.compile(
            files,
            anchors,
            new CompileFixups(now.otherReading(), now.ownCopies(), now.java8(), true));
    if (next.units().stream().anyMatch(PatchedSource::callsMain)) {
      return failed;
    }
    if (!next.ok()) {
      // What only a main needs is not what stops the run.
      return next.problems().size() < failed.problems().size() ? next : failed;
    }
    Problem first = failed.problems().get(0);
    CompileDiagnostic error = CompileErrorReporter.diagnostic(first);
    List<CompileDiagnostic> warnings = new ArrayList<>(next.warnings());
    warnings.add(
        CompileErrorReporter.asWarning(
            error, "Only a main method needs this, and a run calls none."));
    return new CompileAttempt(
        next.remedies(), next.units(), next.classes(), List.of(), next.libraryClasses(), warnings);
  }
}
