package devsoa.swing.state;

import devsoa.client.results.CompilationInfo;
import devsoa.swing.rundata.DisplayFormat;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * An error, a warning or a hint, from compiling, building or running the model.
 *
 * @param place a file and line; empty if there is none
 * @param source that line, and under it a mark at the column; empty if it is unknown
 */
public record ProblemEntry(Severity severity, String place, String message, String source) {
  private static final int CONTEXT_CHARACTERS = 80;

  /** Worst first. */
  public enum Severity {
    ERROR,
    WARNING,
    NOTE
  }

  /** Those of the model and of the run that is shown, worst first. */
  public static List<ProblemEntry> of(DesktopController bench) {
    Set<ProblemEntry> all = new LinkedHashSet<>();
    BiConsumer<Severity, List<String>> add =
        (severity, texts) ->
            texts.stream()
                .filter(text -> !text.isEmpty())
                .forEach(text -> all.add(new ProblemEntry(severity, "", text, "")));
    add.accept(Severity.ERROR, List.of(bench.build().problem()));
    bench.build().diagnostics().forEach(diagnostic -> all.add(of(diagnostic)));
    add.accept(Severity.WARNING, bench.build().warnings());
    bench
        .session()
        .ifPresent(
            run -> {
              add.accept(Severity.ERROR, List.of(run.problem()));
              add.accept(Severity.WARNING, run.status().warnings());
              add.accept(Severity.WARNING, run.eventIndex().warnings());
              add.accept(Severity.NOTE, run.status().notes());
            });
    return all.stream().sorted(Comparator.comparing(ProblemEntry::severity)).toList();
  }

  static ProblemEntry of(CompilationInfo.Diagnostic found) {
    return new ProblemEntry(
        found.error() ? Severity.ERROR : Severity.WARNING,
        found.file() + (found.line() > 0 ? ":" + found.line() : ""),
        found.message(),
        excerpt(found.sourceLine().replace('\t', ' '), found.column() - 1));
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
