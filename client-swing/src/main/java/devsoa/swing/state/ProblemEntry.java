package devsoa.swing.state;

import devsoa.client.output.WarningShortener;
import devsoa.client.results.CompilationInfo;
import devsoa.swing.rundata.DisplayFormat;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * An error, warning or note from compiling, building or running the model.
 *
 * @param location the file and line; empty if there is none
 * @param source the source line, followed by a line with a caret at the column; empty if unknown
 */
public record ProblemEntry(Severity severity, String location, String message, String source) {
  private static final int CONTEXT_CHARACTERS = 80;

  /** Declared from most to least severe, which is the order of display. */
  public enum Severity {
    ERROR,
    WARNING,
    NOTE
  }

  public ProblemEntry {
    message = severity == Severity.WARNING ? WarningShortener.shorten(message) : message;
  }

  /** The problems of the model and of the displayed run, most severe first. */
  public static List<ProblemEntry> of(DesktopController controller) {
    Set<ProblemEntry> all = new LinkedHashSet<>();
    BiConsumer<Severity, List<String>> add =
        (severity, texts) ->
            texts.stream()
                .filter(text -> !text.isEmpty())
                .forEach(text -> all.add(new ProblemEntry(severity, "", text, "")));
    add.accept(Severity.ERROR, List.of(controller.build().problem()));
    List<CompilationInfo.Diagnostic> diagnostics = controller.build().diagnostics();
    diagnostics.forEach(diagnostic -> all.add(of(diagnostic)));
    add.accept(Severity.WARNING, controller.build().warnings());
    RunSession run = controller.session().orElse(null);
    if (run != null) {
      add.accept(Severity.ERROR, List.of(run.problem()));
      add.accept(
          Severity.WARNING,
          Stream.concat(run.status().warnings().stream(), run.eventIndex().warnings().stream())
              .filter(text -> !CompilationInfo.includes(diagnostics, text))
              .toList());
      add.accept(Severity.NOTE, run.eventIndex().progressLines());
      add.accept(Severity.NOTE, run.recoveries());
      add.accept(Severity.NOTE, run.status().notes());
    }
    return all.stream().sorted(Comparator.comparing(ProblemEntry::severity)).toList();
  }

  static ProblemEntry of(CompilationInfo.Diagnostic diagnostic) {
    return new ProblemEntry(
        diagnostic.error() ? Severity.ERROR : Severity.WARNING,
        diagnostic.file() + (diagnostic.line() > 0 ? ":" + diagnostic.line() : ""),
        diagnostic.message(),
        excerpt(diagnostic.sourceLine().replace('\t', ' '), diagnostic.column() - 1));
  }

  private static String excerpt(String line, int column) {
    if (line.isBlank() || column < 0 || column > line.length()) {
      return DisplayFormat.truncate(line.strip(), 2 * CONTEXT_CHARACTERS);
    }
    int indent = line.length() - line.stripLeading().length();
    int from = Math.min(column, Math.max(indent, column - CONTEXT_CHARACTERS));
    return DisplayFormat.truncate(line.substring(from).stripTrailing(), CONTEXT_CHARACTERS + 20)
        + "\n"
        + " ".repeat(column - from)
        + "^";
  }
}
