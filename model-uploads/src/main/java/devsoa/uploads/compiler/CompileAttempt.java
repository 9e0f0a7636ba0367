package devsoa.uploads.compiler;

import devsoa.uploads.CompileDiagnostic;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One run of the compiler over some files and all that they need.
 *
 * @param classes class files by binary name, in order; incomplete if there are problems
 * @param libraryClasses the classes that were read from the model's own libraries
 * @param warnings about the choice among copies of a class
 */
public record CompileAttempt(
    CompileFixups remedies,
    List<PatchedSource> units,
    Map<String, byte[]> classes,
    List<Problem> problems,
    Set<String> libraryClasses,
    List<CompileDiagnostic> warnings) {
  /**
   * A compile error.
   *
   * @param id one of the constants of {@code IProblem}, or 0 if the compiler did not find it
   * @param offset in the unit's edited text, or -1 for the whole file
   * @param arguments the qualified names that the message is about
   */
  record Problem(PatchedSource unit, int id, int offset, String message, List<String> arguments) {}

  boolean ok() {
    return problems.isEmpty();
  }

  List<PatchedSource> failingUnits() {
    return problems.stream().map(Problem::unit).distinct().toList();
  }
}
