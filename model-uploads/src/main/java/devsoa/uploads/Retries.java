package devsoa.uploads;

import devsoa.uploads.Attempt.Problem;
import devsoa.uploads.library.Library;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Compiles files, and where errors may come from the years between their author's tools and ours,
 * tries the {@link Remedies} in turn. One is kept only if it leaves fewer errors.
 */
final class Retries {
  private static final Set<String> RESERVED_AFTER_8 =
      Set.of("_", "var", "yield", "record", "sealed", "permits");

  private final EclipseCompiler compiler;
  private final Sources sources;

  Retries(EclipseCompiler compiler, Sources sources) {
    this.compiler = compiler;
    this.sources = sources;
  }

  Attempt compile(List<SourceFile> files, List<SourceFile> anchors) {
    Attempt best = compiler.compile(files, anchors, Remedies.NONE);
    List<Function<Attempt, Remedies>> steps =
        List.of(this::java8, this::otherReading, this::ownCopies);
    for (Function<Attempt, Remedies> step : steps) {
      Remedies remedies = step.apply(best);
      if (!remedies.equals(best.remedies())) {
        Attempt next = compiler.compile(files, anchors, remedies);
        best = next.problems().size() < best.problems().size() ? next : best;
      }
    }
    return best.ok() ? best : withoutMains(files, anchors, best);
  }

  private Remedies java8(Attempt attempt) {
    Remedies now = attempt.remedies();
    boolean suspect =
        attempt.failingUnits().stream()
            .anyMatch(unit -> !Collections.disjoint(unit.words(), RESERVED_AFTER_8));
    return new Remedies(now.otherReading(), now.ownCopies(), suspect, false);
  }

  private Remedies otherReading(Attempt attempt) {
    Remedies now = attempt.remedies();
    Set<SourceFile> files =
        attempt.failingUnits().stream()
            .filter(Unit::guessedName)
            .map(Unit::file)
            .collect(Collectors.toSet());
    return new Remedies(files, now.ownCopies(), now.java8(), false);
  }

  /** An author may have added to a helper class of their engine, such as {@code rand}. */
  private Remedies ownCopies(Attempt attempt) {
    Remedies now = attempt.remedies();
    Set<String> classes =
        attempt.problems().stream()
            .flatMap(problem -> problem.arguments().stream())
            .filter(name -> name != null && Sources.isPlain(Library.packageOf(name)))
            .filter(name -> !sources.setAside(name).isEmpty())
            .collect(Collectors.toSet());
    return new Remedies(now.otherReading(), classes, now.java8(), false);
  }

  private Attempt withoutMains(List<SourceFile> files, List<SourceFile> anchors, Attempt failed) {
    if (failed.units().stream().allMatch(unit -> unit.file().outline().mains().isEmpty())) {
      return failed;
    }
    Remedies now = failed.remedies();
    Attempt next =
        compiler.compile(
            files, anchors, new Remedies(now.otherReading(), now.ownCopies(), now.java8(), true));
    if (next.units().stream().anyMatch(Unit::callsMain)) {
      return failed;
    }
    if (!next.ok()) {
      // What only a main needs is not what stops the run.
      return next.problems().size() < failed.problems().size() ? next : failed;
    }
    Problem first = failed.problems().get(0);
    Diagnostic error = Errors.diagnostic(first);
    List<Diagnostic> warnings = new ArrayList<>(next.warnings());
    warnings.add(Errors.asWarning(error, "Only a main method needs this, and a run calls none."));
    return new Attempt(
        next.remedies(), next.units(), next.classes(), List.of(), next.libraryClasses(), warnings);
  }
}
