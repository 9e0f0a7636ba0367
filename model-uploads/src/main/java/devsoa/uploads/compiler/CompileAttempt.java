package devsoa.uploads.compiler;

import devsoa.uploads.CompileDiagnostic;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The result of one run of the compiler over some files and their dependencies.
 *
 * @param classes class files by binary name, sorted; incomplete if there are problems
 * @param libraryClasses the classes that were read from the uploaded libraries
 * @param warnings about the choice among duplicate classes, and about emptied main methods
 */
record CompileAttempt(
    CompileFixups fixups,
    List<PatchedSource> units,
    Map<String, byte[]> classes,
    List<Problem> problems,
    Set<String> libraryClasses,
    List<CompileDiagnostic> warnings) {
  /**
   * A compile error.
   *
   * @param id one of the constants of {@code IProblem}, or 0 for an error that devsoa detected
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
