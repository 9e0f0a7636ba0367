package devsoa.uploads;

import devsoa.uploads.UploadException.Reason;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of compiling a model.
 *
 * @param diagnostics errors first; the warnings belong in a run's report
 * @param roots the root candidates, most likely first
 * @param build present if a root was resolved and everything that it needs compiled
 * @param rootProblem if no root was resolved, a message that says why and lists the candidates
 */
public record CompileResult(
    List<CompileDiagnostic> diagnostics,
    List<RootModel> roots,
    @Nullable ModelBuild build,
    @Nullable String rootProblem) {
  public CompileResult {
    diagnostics = List.copyOf(diagnostics);
    roots = List.copyOf(roots);
  }

  /** Whether there is no compile error. A root may still have to be chosen. */
  public boolean ok() {
    return diagnostics.stream().noneMatch(CompileDiagnostic::isError);
  }

  /**
   * The build, for a caller that is about to run it.
   *
   * @throws UploadException {@code COMPILE_FAILED} with the errors, or {@code NO_ROOT}
   */
  public ModelBuild requireBuild() {
    if (build != null) {
      return build;
    }
    if (ok()) {
      throw new UploadException(Reason.NO_ROOT, String.valueOf(rootProblem));
    }
    throw new UploadException(
        Reason.COMPILE_FAILED,
        diagnostics.stream()
            .filter(CompileDiagnostic::isError)
            .map(CompileDiagnostic::format)
            .collect(Collectors.joining("\n", "The model does not compile.\n", "")));
  }
}
