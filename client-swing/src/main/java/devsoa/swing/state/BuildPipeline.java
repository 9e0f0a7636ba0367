package devsoa.swing.state;

import devsoa.client.FarmClient;
import devsoa.client.errors.DevsoaException;
import devsoa.client.folder.ModelFolder;
import devsoa.client.results.CompilationInfo;
import devsoa.client.results.FailureInfo;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.swing.rundata.ModelTree;
import devsoa.swing.tasks.BackgroundExecutor;
import devsoa.swing.tasks.LatestTask;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the model through upload, compilation and placement, and does only what is still needed.
 */
public final class BuildPipeline {
  /** In the order that they are done. */
  public enum Step {
    UPLOAD,
    COMPILE,
    PLACE
  }

  /** How a step stands. */
  public enum StepStatus {
    NEEDED,
    WORKING,
    DONE,
    FAILED
  }

  /** Where in the window a problem belongs. */
  public enum ProblemLocation {
    MODEL,
    PLACEMENT,
    WINDOW
  }

  /** What an upload depends on, the content of the files aside. */
  private record UploadKey(List<Path> libraries, List<String> servers, Optional<String> encoding) {}

  private record Upload(
      UploadKey target, String fingerprint, String modelId, int files, List<String> warnings) {}

  private final RunSetup setup;
  private final ServerSelection servers;
  private final LatestTask stepTask;
  private final LatestTask fileCheckTask;
  private @Nullable Upload upload;
  private @Nullable CompilationInfo compilation;
  private Optional<String> compiledRoot = Optional.empty();
  private @Nullable ModelTree tree;
  private RunSettings placed = RunSettings.NONE;
  private RunSettings tried = RunSettings.NONE;
  private Step step = Step.UPLOAD;
  private @Nullable FailureInfo failure;
  private boolean filesChanged;
  private boolean uploadInvalid;

  BuildPipeline(BackgroundExecutor background, RunSetup setup, ServerSelection servers) {
    this.setup = setup;
    this.servers = servers;
    this.stepTask = new LatestTask(background);
    this.fileCheckTask = new LatestTask(background);
  }

  void reset() {
    stepTask.cancel();
    fileCheckTask.cancel();
    upload = null;
    compilation = null;
    tree = null;
    failure = null;
    filesChanged = false;
    tried = RunSettings.NONE;
  }

  void cancel() {
    stepTask.cancel();
  }

  /** Has the model sent again next time, since a server has refused to run it. */
  void invalidateUpload() {
    uploadInvalid = true;
  }

  /** Does the steps up to the goal, and passes on the model's id if they all succeed. */
  void advance(Step goal, Consumer<String> then) {
    // After a failure the server may have restarted or lost the model, so it is sent again.
    Upload before = failure == null && !uploadInvalid ? upload : null;
    uploadInvalid = false;
    UploadKey target = target();
    ModelFolder folder = setup.folder();
    RunSettings settings = setup.forRun(servers.chosen());
    Supplier<FarmClient> client = servers.client();
    failure = null;
    tried = placementSettings();
    fileCheckTask.cancel();
    startStep(
        Step.UPLOAD,
        () -> {
          String fingerprint = folder.fingerprint();
          if (before != null
              && before.target().equals(target)
              && before.fingerprint().equals(fingerprint)) {
            return before;
          }
          ModelFolder.Contents contents = folder.read();
          String id = client.get().upload(contents, settings);
          return new Upload(target, fingerprint, id, contents.files().size(), contents.warnings());
        },
        done -> {
          if (!done.equals(before)) {
            compilation = null;
          }
          if (upload == null || !upload.modelId().equals(done.modelId())) {
            placed = RunSettings.NONE;
          }
          upload = done;
          filesChanged = false;
          if (goal != Step.UPLOAD) {
            compile(done.modelId(), goal, then);
          }
        });
  }

  private void compile(String modelId, Step goal, Consumer<String> then) {
    if (status(Step.COMPILE) == StepStatus.DONE) {
      place(modelId, goal, then);
      return;
    }
    RunSettings settings = setup.forRun(servers.chosen());
    Supplier<FarmClient> client = servers.client();
    startStep(
        Step.COMPILE,
        () -> client.get().compile(modelId, settings.without(Setting.ROOT)),
        whole -> {
          setup.setRoots(whole.roots());
          tried = placementSettings();
          Optional<String> root = setup.settings().get(Setting.ROOT);
          Consumer<CompilationInfo> finish =
              result -> {
                compilation = result;
                compiledRoot = root;
                if (result.ok()) {
                  place(modelId, goal, then);
                }
              };
          if (root.isEmpty()) {
            finish.accept(whole);
          } else {
            // Errors count only in the files that the root needs.
            RunSettings rooted = settings.with(Setting.ROOT, root.get());
            startStep(Step.COMPILE, () -> client.get().compile(modelId, rooted), finish);
          }
        });
  }

  private void place(String modelId, Step goal, Consumer<String> then) {
    RunSettings wanted = placementSettings();
    if (goal == Step.COMPILE || (tree != null && wanted.equals(placed))) {
      then.accept(modelId);
    } else if (setup.missingArguments().isEmpty()) {
      Supplier<FarmClient> client = servers.client();
      startStep(
          Step.PLACE,
          () -> new ModelTree(client.get().structure(modelId, wanted)),
          described -> {
            tree = described;
            placed = wanted;
            then.accept(modelId);
          });
    } else {
      tree = null;
    }
  }

  private <T> void startStep(Step next, Supplier<T> task, Consumer<T> done) {
    step = next;
    stepTask.start(task, done, reason -> failure = withoutFlags(reason));
  }

  /** Servers word a wrong argument for the command line, where constructors must be listed. */
  private static FailureInfo withoutFlags(FailureInfo failure) {
    String text = failure.message();
    return text.startsWith("--arg ")
        ? new FailureInfo(
            failure.kind(),
            text.substring("--arg ".length()).replaceFirst("(?s) Give one --arg.*", ""))
        : failure;
  }

  private UploadKey target() {
    return new UploadKey(
        setup.libraries(), servers.chosen(), setup.settings().get(Setting.ENCODING));
  }

  /** The settings that structure and placement depend on. */
  private RunSettings placementSettings() {
    RunSettings all = setup.forRun(servers.chosen());
    return RunSettings.NONE
        .with(Setting.ROOT, all.get(Setting.ROOT).orElse(null))
        .with(Setting.ARGS, all.all(Setting.ARGS))
        .with(Setting.SERVERS, all.all(Setting.SERVERS))
        .with(Setting.ASSIGNMENTS, all.all(Setting.ASSIGNMENTS))
        .with(Setting.PLACEMENT, all.get(Setting.PLACEMENT).orElse(null));
  }

  /** Whether the user has chosen something that the shown structure has not been asked for. */
  boolean isOutdated() {
    return !tried.equals(placementSettings());
  }

  boolean hasCompiled() {
    return compilation != null || tree != null;
  }

  /** Notices files that were saved, added or removed since the upload. */
  void checkForFileChanges() {
    Upload sent = upload;
    if (sent != null && !stepTask.isBusy() && !fileCheckTask.isBusy()) {
      fileCheckTask.start(
          setup.folder()::fingerprint,
          now -> filesChanged = !now.equals(sent.fingerprint()),
          unreadable -> filesChanged = true);
    }
  }

  public boolean filesChanged() {
    return filesChanged;
  }

  public boolean isBusy() {
    return stepTask.isBusy();
  }

  /** The step that is being done, or was tried last. */
  public Step step() {
    return step;
  }

  public StepStatus status(Step asked) {
    if (asked == step && (stepTask.isBusy() || failure != null)) {
      return stepTask.isBusy() ? StepStatus.WORKING : StepStatus.FAILED;
    } else if (upload == null || filesChanged || !upload.target().equals(target())) {
      return StepStatus.NEEDED;
    } else if (asked == Step.UPLOAD) {
      return StepStatus.DONE;
    } else if (compilation == null || !compiledRoot.equals(setup.settings().get(Setting.ROOT))) {
      return StepStatus.NEEDED;
    } else if (asked == Step.COMPILE) {
      return compilation.ok() ? StepStatus.DONE : StepStatus.FAILED;
    }
    return tree != null && placed.equals(placementSettings()) ? StepStatus.DONE : StepStatus.NEEDED;
  }

  /** Whether the last step could not be done at all. */
  public boolean hasFailed() {
    return failure != null;
  }

  /** Why the last step failed; empty if it did not. */
  public String problem() {
    return failure == null ? "" : failure.message();
  }

  /** Why the last step failed, if that belongs in this place; otherwise empty. */
  public String problem(ProblemLocation place) {
    if (failure == null) {
      return "";
    }
    boolean sameModel =
        tree != null
            && placed.get(Setting.ROOT).equals(tried.get(Setting.ROOT))
            && placed.all(Setting.ARGS).equals(tried.all(Setting.ARGS));
    ProblemLocation where =
        failure.kind() != DevsoaException.Kind.USAGE
            ? ProblemLocation.WINDOW
            : step == Step.PLACE && sameModel ? ProblemLocation.PLACEMENT : ProblemLocation.MODEL;
    return where == place ? failure.message() : "";
  }

  /** How many files were uploaded. */
  public int fileCount() {
    return upload == null ? 0 : upload.files();
  }

  public List<CompilationInfo.Diagnostic> diagnostics() {
    return compilation == null ? List.of() : compilation.diagnostics();
  }

  /** Of reading the folder and of placing the model. */
  public List<String> warnings() {
    return Stream.concat(
            upload == null ? Stream.empty() : upload.warnings().stream(),
            tree == null ? Stream.empty() : tree.warnings().stream())
        .toList();
  }

  /** The structure as the next run would place it. */
  public @Nullable ModelTree tree() {
    return tree;
  }
}
