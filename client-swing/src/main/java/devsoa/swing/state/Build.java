package devsoa.swing.state;

import devsoa.client.DevsoaException;
import devsoa.client.FarmClient;
import devsoa.client.folder.ModelFolder;
import devsoa.client.results.Compilation;
import devsoa.client.results.Failure;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.swing.record.ModelTree;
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
public final class Build {
  /** In the order that they are done. */
  public enum Step {
    UPLOAD,
    COMPILE,
    PLACE
  }

  /** How a step stands. */
  public enum Mark {
    NEEDED,
    WORKING,
    DONE,
    FAILED
  }

  /** Where in the window a problem belongs. */
  public enum Place {
    MODEL,
    PLACEMENT,
    WINDOW
  }

  /** What an upload depends on, the content of the files aside. */
  private record Target(List<Path> libraries, List<String> servers, Optional<String> encoding) {}

  private record Upload(
      Target target, String fingerprint, String modelId, int files, List<String> warnings) {}

  private final Setup setup;
  private final ServerList servers;
  private final Errand work;
  private final Errand look;
  private @Nullable Upload upload;
  private @Nullable Compilation compilation;
  private Optional<String> compiledRoot = Optional.empty();
  private @Nullable ModelTree tree;
  private RunSettings placed = RunSettings.NONE;
  private RunSettings tried = RunSettings.NONE;
  private Step step = Step.UPLOAD;
  private @Nullable Failure failure;
  private boolean filesChanged;
  private boolean doubted;

  Build(Background background, Setup setup, ServerList servers) {
    this.setup = setup;
    this.servers = servers;
    this.work = new Errand(background);
    this.look = new Errand(background);
  }

  void reset() {
    work.cancel();
    look.cancel();
    upload = null;
    compilation = null;
    tree = null;
    failure = null;
    filesChanged = false;
    tried = RunSettings.NONE;
  }

  void cancel() {
    work.cancel();
  }

  /** Has the model sent again next time, since a server has refused to run it. */
  void doubtUpload() {
    doubted = true;
  }

  /** Does the steps up to the goal, and passes on the model's id if they all succeed. */
  void advance(Step goal, Consumer<String> then) {
    // After a failure the server may have restarted or lost the model, so it is sent again.
    Upload before = failure == null && !doubted ? upload : null;
    doubted = false;
    Target target = target();
    ModelFolder folder = setup.folder();
    RunSettings settings = setup.forRun(servers.chosen());
    Supplier<FarmClient> client = servers.client();
    failure = null;
    tried = placing();
    look.cancel();
    begin(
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
    if (mark(Step.COMPILE) == Mark.DONE) {
      place(modelId, goal, then);
      return;
    }
    RunSettings settings = setup.forRun(servers.chosen());
    Supplier<FarmClient> client = servers.client();
    begin(
        Step.COMPILE,
        () -> client.get().compile(modelId, settings.without(Setting.ROOT)),
        whole -> {
          setup.offer(whole.roots());
          tried = placing();
          Optional<String> root = setup.settings().get(Setting.ROOT);
          Consumer<Compilation> finish =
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
            begin(Step.COMPILE, () -> client.get().compile(modelId, rooted), finish);
          }
        });
  }

  private void place(String modelId, Step goal, Consumer<String> then) {
    RunSettings wanted = placing();
    if (goal == Step.COMPILE || (tree != null && wanted.equals(placed))) {
      then.accept(modelId);
    } else if (setup.missingArguments().isEmpty()) {
      Supplier<FarmClient> client = servers.client();
      begin(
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

  private <T> void begin(Step next, Supplier<T> task, Consumer<T> done) {
    step = next;
    work.start(task, done, reason -> failure = withoutFlags(reason));
  }

  /** Servers word a wrong argument for the command line, where constructors must be listed. */
  private static Failure withoutFlags(Failure failure) {
    String text = failure.message();
    return text.startsWith("--arg ")
        ? new Failure(
            failure.kind(),
            text.substring("--arg ".length()).replaceFirst("(?s) Give one --arg.*", ""))
        : failure;
  }

  private Target target() {
    return new Target(setup.libraries(), servers.chosen(), setup.settings().get(Setting.ENCODING));
  }

  /** The settings that structure and placement depend on. */
  private RunSettings placing() {
    RunSettings all = setup.forRun(servers.chosen());
    return RunSettings.NONE
        .with(Setting.ROOT, all.get(Setting.ROOT).orElse(null))
        .with(Setting.ARGS, all.all(Setting.ARGS))
        .with(Setting.SERVERS, all.all(Setting.SERVERS))
        .with(Setting.ASSIGNMENTS, all.all(Setting.ASSIGNMENTS))
        .with(Setting.PLACEMENT, all.get(Setting.PLACEMENT).orElse(null));
  }

  /** Whether the user has chosen something that the shown structure has not been asked for. */
  boolean isBehind() {
    return !tried.equals(placing());
  }

  boolean hasCompiled() {
    return compilation != null || tree != null;
  }

  /** Notices files that were saved, added or removed since the upload. */
  void lookForChanges() {
    Upload sent = upload;
    if (sent != null && !work.isBusy() && !look.isBusy()) {
      look.start(
          setup.folder()::fingerprint,
          now -> filesChanged = !now.equals(sent.fingerprint()),
          unreadable -> filesChanged = true);
    }
  }

  public boolean filesChanged() {
    return filesChanged;
  }

  public boolean isBusy() {
    return work.isBusy();
  }

  /** The step that is being done, or was tried last. */
  public Step step() {
    return step;
  }

  public Mark mark(Step asked) {
    if (asked == step && (work.isBusy() || failure != null)) {
      return work.isBusy() ? Mark.WORKING : Mark.FAILED;
    } else if (upload == null || filesChanged || !upload.target().equals(target())) {
      return Mark.NEEDED;
    } else if (asked == Step.UPLOAD) {
      return Mark.DONE;
    } else if (compilation == null || !compiledRoot.equals(setup.settings().get(Setting.ROOT))) {
      return Mark.NEEDED;
    } else if (asked == Step.COMPILE) {
      return compilation.ok() ? Mark.DONE : Mark.FAILED;
    }
    return tree != null && placed.equals(placing()) ? Mark.DONE : Mark.NEEDED;
  }

  /** Whether the last step could not be done at all. */
  public boolean isStuck() {
    return failure != null;
  }

  /** Why the last step failed; empty if it did not. */
  public String problem() {
    return failure == null ? "" : failure.message();
  }

  /** Why the last step failed, if that belongs in this place; otherwise empty. */
  public String problem(Place place) {
    if (failure == null) {
      return "";
    }
    boolean sameModel =
        tree != null
            && placed.get(Setting.ROOT).equals(tried.get(Setting.ROOT))
            && placed.all(Setting.ARGS).equals(tried.all(Setting.ARGS));
    Place where =
        failure.kind() != DevsoaException.Kind.USAGE
            ? Place.WINDOW
            : step == Step.PLACE && sameModel ? Place.PLACEMENT : Place.MODEL;
    return where == place ? failure.message() : "";
  }

  /** How many files were uploaded. */
  public int files() {
    return upload == null ? 0 : upload.files();
  }

  public List<Compilation.Diagnostic> diagnostics() {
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
