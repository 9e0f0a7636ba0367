package devsoa.uploads.compiler;

import devsoa.engine.AbbreviatedList;
import devsoa.uploads.CompileDiagnostic;
import devsoa.uploads.CompileDiagnostic.Severity;
import devsoa.uploads.compiler.CompileAttempt.Problem;
import devsoa.uploads.index.ClassIndex;
import devsoa.uploads.text.PrintableText;
import devsoa.uploads.text.SourceOutline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.jdt.core.compiler.IProblem;

/** Names the missing packages, or the other simulator, that explain a failed compilation. */
final class MissingLibraryDiagnosis {
  private static final int MAX_LISTED_PACKAGES = 5;

  private static final List<OtherSimulator> OTHER_SIMULATORS =
      List.of(
          new OtherSimulator("com.ms4systems", "an MS4 Me"),
          new OtherSimulator("xdevs", "an xDEVS"),
          new OtherSimulator("nl.tudelft.simulation.dsol", "a DSOL"));

  private record OtherSimulator(String packageName, String nameWithArticle) {}

  private MissingLibraryDiagnosis() {}

  /** An error that concerns no single file; empty if no missing package caused an error. */
  static Optional<CompileDiagnostic> of(CompileAttempt attempt, ClassIndex index) {
    Set<String> missing = new TreeSet<>();
    for (Problem problem : attempt.problems()) {
      if (problem.id() == IProblem.UndefinedType) {
        missing.addAll(problem.unit().absentPackages());
      } else if (problem.id() == IProblem.ImportNotFound) {
        missingPackage(problem, index).ifPresent(missing::add);
      }
    }
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new CompileDiagnostic(
                "", 0, 0, Severity.ERROR, PrintableText.of(describe(missing)), ""));
  }

  /** The compiler names only the start of the import, up to the first part that it lacks. */
  private static Optional<String> missingPackage(Problem problem, ClassIndex index) {
    int offset = problem.unit().originalOffset(problem.offset());
    return problem.unit().file().outline().imports().stream()
        .filter(imported -> imported.span().start() <= offset && offset < imported.span().end())
        .map(MissingLibraryDiagnosis::packageOf)
        .filter(name -> !index.hasPackage(name) && !index.has(name))
        .findFirst();
  }

  /**
   * The import without its last name. Capitalized names before that are removed as outer classes,
   * unless the first name is capitalized too, as in {@code Component.SISO.siso}.
   */
  private static String packageOf(SourceOutline.Import imported) {
    String name = imported.wildcard() ? imported.name() + ".*" : imported.name();
    String outerClasses = name.matches("\\p{Lu}.*") ? "" : "(\\.\\p{Lu}[^.]*)*";
    return name.replaceFirst(outerClasses + "\\.[^.]+$", "");
  }

  private static String describe(Set<String> missing) {
    for (OtherSimulator other : OTHER_SIMULATORS) {
      if (missing.stream().anyMatch(name -> isWithin(name, other.packageName()))) {
        return "This is %s project: it imports %s. devsoa runs models that were written for DEVSJAVA or DEVS-Suite."
            .formatted(other.nameWithArticle(), other.packageName());
      }
    }
    List<String> outermost = new ArrayList<>();
    for (String name : missing) {
      if (outermost.stream().noneMatch(outer -> isWithin(name, outer))) {
        outermost.add(name);
      }
    }
    return "The model imports %s not uploaded: %s. Add a library's jar with --lib, or name the folder of its sources too."
        .formatted(
            outermost.size() == 1 ? "a package that was" : "packages that were",
            AbbreviatedList.ofNames(outermost, MAX_LISTED_PACKAGES));
  }

  private static boolean isWithin(String packageName, String outer) {
    return (packageName + ".").startsWith(outer + ".");
  }
}
