package devsoa.uploads;

import java.util.Locale;

/**
 * An error or a warning about the sources.
 *
 * @param file the path as uploaded; empty if no single file is concerned
 * @param line from 1; 0 if the whole file is concerned
 * @param column from 1, in characters; 0 if unknown
 * @param sourceLine the offending line without its line end, or empty
 */
public record CompileDiagnostic(
    String file, int line, int column, Severity severity, String message, String sourceLine) {
  /** An error stops the build. A warning reports a guess that the user may want to check. */
  public enum Severity {
    ERROR,
    WARNING
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** The usual compiler form: {@code file:line:column: error: message}, the line, and a caret. */
  public String format() {
    String place = file + (line > 0 ? ":" + line : "") + (column > 0 ? ":" + column : "");
    String label = severity.name().toLowerCase(Locale.ROOT);
    String head = (place.isEmpty() ? "" : place + ": ") + label + ": " + message;
    if (sourceLine.isBlank()) {
      return head;
    }
    String text = head + "\n" + sourceLine;
    if (column < 1 || column > sourceLine.length() + 1) {
      return text;
    }
    return text + "\n" + sourceLine.substring(0, column - 1).replaceAll("[^\t]", " ") + "^";
  }
}
