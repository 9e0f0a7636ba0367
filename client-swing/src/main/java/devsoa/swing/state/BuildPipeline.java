package devsoa.swing.state;

import devsoa.client.FarmClient;
import devsoa.client.results.CompilationInfo;
import devsoa.client.results.FailureInfo;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.common.DevsoaException;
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

/** Uploads, compiles and places the model, skipping each step whose result is still valid. */
public final class BuildPipeline {
  /** The steps, in order of execution. */
  public enum Step {
    UPLOAD,
    COMPILE,
    PLACE
  }

  /** The status of a step. The lower-case names are read out by screen readers. */
  public enum StepStatus {
    NEEDED,
    WORKING,
    DONE,
    FAILED
  }

  /** The part of the window that shows a failure. */
  public enum ProblemLocation {
    MODEL,
    PLACEMENT,
    WINDOW
  }

  /** The settings that structure and placement depend on. */
  private static final List<Setting<?>> PLACEMENT_SETTINGS =
      List.of(Setting.ROOT, Setting.ARGS, Setting.SERVERS, Setting.ASSIGNMENTS, Setting.PLACEMENT);

  /** What an upload depends on, apart from the content of the files. */
  private record UploadKey(List<Path> libraries, List<String> servers, Optional<String> encoding) {}

  private record Upload(UploadKey uploadKey, String fingerprint, ModelSource.Uploaded model) {}

  private final RunSetup setup;
  private final ServerSelection servers;
  private final LatestTask stepTask;
  private final LatestTask fileCheckTask;
  private @Nullable Upload upload;
  private @Nullable CompilationInfo compilation;
  private Optional<String> compiledRoot = Optional.empty();
  private @Nullable ModelTree tree;
  private RunSettings placedSettings = RunSettings.NONE;
  private RunSettings attemptedSettings = RunSettings.NONE;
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
    attemptedSettings = RunSettings.NONE;
  }

  void cancel() {
    stepTask.cancel();
  }

  /** Forces the next build to upload again, because a server has refused to run the model. */
  void invalidateUpload() {
    uploadInvalid = true;
  }

  /** Runs the steps up to the goal, and passes the model's id to {@code onSuccess}. */
  void advance(Step goal, Consumer<String> onSuccess) {
    // After a failure the server may have restarted or lost the model, so upload it again.
    Upload previous = failure == null && !uploadInvalid ? upload : null;
    uploadInvalid = false;
    UploadKey uploadKey = uploadKey();
    ModelSource source = setup.source();
    RunSettings settings = setup.forRun(servers.chosen());
    Supplier<FarmClient> client = servers.client();
    failure = null;
    attemptedSettings = placementSettings();
    fileCheckTask.cancel();
    startStep(
        Step.UPLOAD,
        () -> {
          String fingerprint = source.fingerprint();
          if (previous != null
              && previous.uploadKey().equals(uploadKey)
              && previous.fingerprint().equals(fingerprint)) {
            return previous;
          }
          return new Upload(uploadKey, fingerprint, source.upload(client.get(), settings));
        },
        done -> {
          if (!done.equals(previous)) {
            compilation = null;
            Optional.ofNullable(done.model().checkpoint()).ifPresent(setup::setCheckpoint);
          }
          if (upload == null || !upload.model().modelId().equals(done.model().modelId())) {
            placedSettings = RunSettings.NONE;
          }
          upload = done;
          filesChanged = false;
          if (goal != Step.UPLOAD) {
            compile(done.model().modelId(), goal, onSuccess);
          }
        });
  }

  private void compile(String modelId, Step goal, Consumer<String> onSuccess) {
    if (status(Step.COMPILE) == StepStatus.DONE) {
      place(modelId, goal, onSuccess);
      return;
    }
    RunSettings settings = setup.forRun(servers.chosen());
    Supplier<FarmClient> client = servers.client();
    startStep(
        Step.COMPILE,
        () -> client.get().compile(modelId, settings.without(Setting.ROOT)),
        allSources -> {
          setup.setRoots(allSources.roots());
          attemptedSettings = placementSettings();
          Optional<String> root = setup.settings().get(Setting.ROOT);
          Consumer<CompilationInfo> finish =
              result -> {
                compilation = result;
                compiledRoot = root;
                if (result.ok()) {
                  place(modelId, goal, onSuccess);
                }
              };
          if (root.isEmpty()) {
            finish.accept(allSources);
          } else {
            // Errors count only in the files that the root needs.
            RunSettings withRoot = settings.with(Setting.ROOT, root.get());
            startStep(Step.COMPILE, () -> client.get().compile(modelId, withRoot), finish);
          }
        });
  }

  private void place(String modelId, Step goal, Consumer<String> onSuccess) {
    RunSettings wanted = placementSettings();
    if (goal == Step.COMPILE || (tree != null && wanted.equals(placedSettings))) {
      onSuccess.accept(modelId);
    } else if (setup.missingArguments().isEmpty()) {
      Supplier<FarmClient> client = servers.client();
      startStep(
          Step.PLACE,
          () -> new ModelTree(client.get().structure(modelId, wanted)),
          structure -> {
            tree = structure;
            placedSettings = wanted;
            onSuccess.accept(modelId);
          });
    } else {
      tree = null;
    }
  }

  private <T> void startStep(Step next, Supplier<T> task, Consumer<T> done) {
    step = next;
    stepTask.start(task, done, reason -> failure = withoutFlags(reason));
  }

  /** Removes the flag and the list of constructors from a server's wrong-argument message. */
  private static FailureInfo withoutFlags(FailureInfo failure) {
    if (!failure.message().startsWith("--arg ")) {
      return failure;
    }
    String text = failure.message().substring("--arg ".length());
    return new FailureInfo(failure.kind(), text.replaceFirst("(?s) Give one --arg.*", ""));
  }

  private UploadKey uploadKey() {
    return new UploadKey(
        setup.libraries(), servers.chosen(), setup.settings().get(Setting.ENCODING));
  }

  private RunSettings placementSettings() {
    return RunSetup.only(PLACEMENT_SETTINGS, setup.forRun(servers.chosen()));
  }

  /** Whether the placement settings have changed since the last attempt to build. */
  boolean isOutdated() {
    return !attemptedSettings.equals(placementSettings());
  }

  boolean hasCompiled() {
    return compilation != null || tree != null;
  }

  /** Checks in the background whether files were changed, added or removed since the upload. */
  void checkForFileChanges() {
    Upload current = upload;
    if (current != null && !stepTask.isBusy() && !fileCheckTask.isBusy()) {
      fileCheckTask.start(
          setup.source()::fingerprint,
          fingerprint -> filesChanged = !fingerprint.equals(current.fingerprint()),
          unreadable -> filesChanged = true);
    }
  }

  public boolean filesChanged() {
    return filesChanged;
  }

  public boolean isBusy() {
    return stepTask.isBusy();
  }

  /** The step that is running, or that was attempted last. */
  public Step step() {
    return step;
  }

  public StepStatus status(Step queried) {
    if (queried == step && (stepTask.isBusy() || failure != null)) {
      return stepTask.isBusy() ? StepStatus.WORKING : StepStatus.FAILED;
    } else if (upload == null || filesChanged || !upload.uploadKey().equals(uploadKey())) {
      return StepStatus.NEEDED;
    } else if (queried == Step.UPLOAD) {
      return StepStatus.DONE;
    } else if (compilation == null || !compiledRoot.equals(setup.settings().get(Setting.ROOT))) {
      return StepStatus.NEEDED;
    } else if (queried == Step.COMPILE) {
      return compilation.ok() ? StepStatus.DONE : StepStatus.FAILED;
    }
    return tree != null && placedSettings.equals(placementSettings())
        ? StepStatus.DONE
        : StepStatus.NEEDED;
  }

  /** Whether the last step failed with an exception. Compile errors do not count. */
  public boolean hasFailed() {
    return failure != null;
  }

  /** Why the last step failed; empty if it did not. */
  public String problem() {
    return failure == null ? "" : failure.message();
  }

  /** Why the last step failed, if the failure is to be shown at this location; otherwise empty. */
  public String problem(ProblemLocation location) {
    if (failure == null) {
      return "";
    }
    boolean sameModel =
        tree != null
            && placedSettings.get(Setting.ROOT).equals(attemptedSettings.get(Setting.ROOT))
            && placedSettings.all(Setting.ARGS).equals(attemptedSettings.all(Setting.ARGS));
    ProblemLocation failureLocation =
        failure.kind() != DevsoaException.Kind.USAGE
            ? ProblemLocation.WINDOW
            : step == Step.PLACE && sameModel ? ProblemLocation.PLACEMENT : ProblemLocation.MODEL;
    return failureLocation == location ? failure.message() : "";
  }

  /** The number of files in the last upload. */
  public int fileCount() {
    return upload == null ? 0 : upload.model().files();
  }

  public List<CompilationInfo.Diagnostic> diagnostics() {
    return compilation == null ? List.of() : compilation.diagnostics();
  }

  /** The warnings from reading the folder and from placing the model. */
  List<String> warnings() {
    return Stream.concat(
            upload == null ? Stream.empty() : upload.model().warnings().stream(),
            tree == null ? Stream.empty() : tree.warnings().stream())
        .toList();
  }

  /** The structure as the next run would place it. */
  public @Nullable ModelTree tree() {
    return tree;
  }
}
