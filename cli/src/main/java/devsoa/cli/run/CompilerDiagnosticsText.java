package devsoa.cli.run;

import devsoa.cli.terminal.TerminalFormat;
import devsoa.client.results.CompilationInfo;
import devsoa.client.results.CompilationInfo.Diagnostic;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Formats compiler diagnostics as editors and terminals expect them: file:line:column first.
 *
 * @param locate turns an uploaded path into a path that the user can open
 */
record CompilerDiagnosticsText(List<Diagnostic> diagnostics, UnaryOperator<String> locate) {

  List<String> warnings() {
    return diagnostics.stream().filter(d -> !d.error()).map(d -> d.format(locate)).toList();
  }

  /** Every error, each with its source line and a caret. */
  String errors() {
    List<Diagnostic> errors = diagnostics.stream().filter(Diagnostic::error).toList();
    var text =
        new StringBuilder(
            "The model did not compile: "
                + TerminalFormat.count(CompilationInfo.countErrors(errors), "error")
                + ".");
    for (Diagnostic error : errors) {
      text.append('\n').append(error.format(locate));
      String source = error.sourceLine().stripTrailing();
      if (!source.isEmpty()) {
        text.append("\n  ").append(source);
        if (error.column() > 0 && error.column() <= source.length() + 1) {
          // Tabs are kept, so that the caret stands under its column whatever their width.
          String indent = source.substring(0, error.column() - 1).replaceAll("[^\t]", " ");
          text.append("\n  ").append(indent).append('^');
        }
      }
    }
    return text.toString();
  }
}
