package devsoa.client.results;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The outcome of compiling an upload.
 *
 * @param roots the classes that can be the root, most likely first
 */
public record CompilationInfo(boolean ok, List<Diagnostic> diagnostics, List<Root> roots) {

  /**
   * An error or a warning.
   *
   * @param file the path as uploaded; empty if the diagnostic concerns no single file
   * @param line from 1; 0 when unknown
   * @param column from 1; 0 when unknown
   * @param sourceLine the text of that line; empty when unknown
   */
  public record Diagnostic(
      String file, int line, int column, boolean error, String message, String sourceLine) {

    /** Formats it as {@code file:line:column: message}, with the path that {@code locate} gives. */
    public String format(UnaryOperator<String> locate) {
      if (file.isEmpty()) {
        return message;
      }
      return locate.apply(file)
          + (line > 0 ? ":" + line : "")
          + (column > 0 ? ":" + column : "")
          + ": "
          + message;
    }
  }

  /** A class that can be the root, with the parameters of each of its constructors. */
  public record Root(String name, List<List<Parameter>> constructors) {}

  /** A parameter of a root's constructor. */
  public record Parameter(String name, String type) {}

  /** Whether a run's warning is one of the diagnostics, which the server repeats in each run. */
  public static boolean includes(List<Diagnostic> diagnostics, String runWarning) {
    return diagnostics.stream().anyMatch(d -> runWarning.startsWith(d.format(path -> path)));
  }

  /** Leaves out the errors without a file, which only summarize the other errors. */
  public static long countErrors(List<Diagnostic> diagnostics) {
    long inFiles = diagnostics.stream().filter(d -> d.error() && !d.file().isEmpty()).count();
    return inFiles > 0 ? inFiles : diagnostics.stream().filter(Diagnostic::error).count();
  }
}
