package devsoa.swing.state;

import devsoa.client.FarmClient;
import devsoa.client.FarmClientFactory;
import devsoa.client.RemoteRun;
import devsoa.client.output.OutputFileWriter;
import devsoa.client.results.FailureInfo;
import devsoa.client.results.InjectionResult;
import devsoa.client.results.RunStatus;
import devsoa.client.settings.InjectionSetting;
import devsoa.client.settings.IoDriverSetting;
import devsoa.client.settings.RunFile;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.common.LocalServers;
import devsoa.swing.rundata.ModelTree;
import devsoa.swing.state.BuildPipeline.Step;
import devsoa.swing.tasks.BackgroundExecutor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Owns the state of one window, and implements the commands that span several of its parts. */
public final class DesktopController {
  /** The extension by which a file that is opened as a model is recognized as a checkpoint. */
  public static final String CHECKPOINT_EXTENSION = "checkpoint";

  private static final Duration POLL_INTERVAL = Duration.ofSeconds(2);
  private static final Duration EDIT_DEBOUNCE = Duration.ofMillis(400);

  private final BackgroundExecutor background;
  private final DesktopPreferences preferences;
  private final ServerSelection servers;
  private final RunSetup setup;
  private final BuildPipeline build;
  private final ExperimentSession experiment;
  private final CheckpointDownloader checkpoints;
  private @Nullable RunSession session;
  private @Nullable ModelTree treeAtSessionStart;
  private Notice notice;
  private boolean launching;
  private long editCount;
  private long commandCount;

  public DesktopController(
      BackgroundExecutor background,
      FarmClientFactory clientFactory,
      LocalServers.Starter starter,
      DesktopPreferences preferences) {
    this.background = background;
    this.preferences = preferences;
    this.servers = new ServerSelection(background, clientFactory, starter, preferences);
    this.setup = new RunSetup(this::setupEdited);
    this.build = new BuildPipeline(background, setup, servers);
    this.experiment = new ExperimentSession(background);
    this.notice = Notice.error(preferences.problem());
    this.checkpoints = new CheckpointDownloader(background, this::showNotice);
    background.schedule(Duration.ZERO, this::poll);
  }

  private void poll() {
    servers.checkAll();
    build.checkForFileChanges();
    rebuildIfOutdated();
    if (preferences.isUnsaved()) {
      background.run(preferences::save, this::showFailure);
    }
    background.schedule(POLL_INTERVAL, this::poll);
  }

  private void setupEdited() {
    long edit = ++editCount;
    background.schedule(
        EDIT_DEBOUNCE,
        () -> {
          if (edit == editCount) {
            rebuildIfOutdated();
          }
        });
    notifyChanged();
  }

  /**
   * Rebuilds the displayed structure after the user's choices have changed. A model is uploaded to
   * remote servers only after the user has explicitly compiled or run it.
   */
  private void rebuildIfOutdated() {
    boolean allowed =
        servers.coordinator().filter(first -> first.isLocal() || build.hasCompiled()).isPresent();
    if (setup.hasModel() && allowed && build.isOutdated() && !build.isBusy()) {
      build.advance(Step.PLACE, id -> {});
    }
  }

  /** Opens folders, sources, a zip or a checkpoint. Starts local servers if none is enabled. */
  public void open(List<Path> paths) {
    replaceModel(paths, paths.size() == 1 && hasCheckpointExtension(paths.get(0)));
    withServers(this::rebuildIfOutdated);
  }

  /** Opens a checkpoint of any name. */
  public void openCheckpoint(Path file) {
    replaceModel(List.of(file), true);
    withServers(this::rebuildIfOutdated);
  }

  private void replaceModel(List<Path> paths, boolean isCheckpoint) {
    List<Path> model = paths.stream().map(path -> path.toAbsolutePath().normalize()).toList();
    beginCommand();
    closeSession();
    experiment.close();
    build.reset();
    setup.open(model, isCheckpoint);
    if (model.size() == 1 && isCheckpoint == hasCheckpointExtension(model.get(0))) {
      preferences.addRecent(model.get(0));
    }
  }

  private static boolean hasCheckpointExtension(Path path) {
    return path.toString().endsWith("." + CHECKPOINT_EXTENSION);
  }

  private void beginCommand() {
    commandCount++;
    notice = Notice.NONE;
  }

  private void withServers(Runnable action) {
    long command = commandCount;
    if (servers.chosen().isEmpty()) {
      servers.startLocal(
          servers.localCount(),
          () -> {
            if (command == commandCount) {
              action.run();
            }
          });
    } else {
      action.run();
    }
  }

  public void startLocalServers() {
    servers.startLocal(servers.localCount(), this::rebuildIfOutdated);
  }

  /** Runs the build steps up to and including the goal. */
  public void prepare(Step goal) {
    beginCommand();
    withServers(() -> build.advance(goal, id -> {}));
  }

  /** Runs any build steps that are needed, and starts a run. */
  public void run(boolean paused) {
    beginCommand();
    if (!setup.inputError().isEmpty()) {
      showError(setup.inputError());
      return;
    }
    closeSession();
    withServers(() -> build.advance(Step.PLACE, id -> launch(id, paused)));
  }

  private void launch(String modelId, boolean paused) {
    RunSettings settings = setup.forRun(servers.chosen()).with(Setting.START_PAUSED, paused);
    Supplier<FarmClient> client = servers.client();
    // Dropping link delays changes the couplings, and a checkpoint has its own structure.
    boolean treeIsValid =
        build.status(Step.PLACE) == BuildPipeline.StepStatus.DONE
            && !settings.is(Setting.DROP_LINK_DELAYS)
            && !setup.isResuming();
    ModelTree tree = treeIsValid ? build.tree() : null;
    ModelSource source = setup.source();
    long command = commandCount;
    launching = true;
    background.call(
        () -> {
          settings
              .get(Setting.CHECKPOINT_FILE)
              .ifPresent(file -> OutputFileWriter.checkReplaceable(file, "save the checkpoint to"));
          return source.start(client.get(), modelId, settings);
        },
        run -> {
          launching = false;
          if (command == commandCount) {
            var started =
                new RunSession(background, run, RunStatus.unknown(run.id()), settings, tree);
            show(started);
            checkpoints.follow(started, settings);
          } else {
            background.run(run::cancel, this::showFailure);
          }
        },
        failure -> {
          launching = false;
          build.invalidateUpload();
          showFailure(failure);
        });
  }

  private void show(RunSession next) {
    closeSession();
    session = next;
    treeAtSessionStart = build.tree();
  }

  private void closeSession() {
    if (session != null) {
      if (session.isLive()) {
        notice =
            Notice.note(
                "The earlier run goes on. Open it under Past runs to stop it"
                    + (session.savesAtEnd() ? ", and to save its checkpoint." : "."));
      }
      session.close();
      session = null;
    }
  }

  /** Cancels the run, or the build that precedes it. */
  public void stop() {
    beginCommand();
    build.cancel();
    liveSession().ifPresent(run -> run.control(RemoteRun::cancel));
    notifyChanged();
  }

  public void setWatching(boolean on) {
    setup.set(Setting.WATCH, on);
    liveSession().ifPresent(run -> run.watch(on));
  }

  /** Injects an input into the live run or, if there is none, into all later runs. */
  public void inject(
      InjectionSetting input,
      boolean now,
      Consumer<InjectionResult> onResult,
      Consumer<FailureInfo> onFailure) {
    Optional<RemoteRun> run = liveSession().map(RunSession::remote);
    if (run.isPresent()) {
      background.call(
          () -> run.get().inject("", input.port(), input.value(), now ? null : input.time()),
          onResult,
          onFailure);
    } else {
      List<InjectionSetting> all = new ArrayList<>(setup.settings().all(Setting.INJECTIONS));
      all.add(input);
      setup.set(Setting.INJECTIONS, all);
    }
  }

  public void startExperiment(ExperimentFormValues form) {
    beginCommand();
    if (!setup.inputError().isEmpty()) {
      experiment.showProblem(setup.inputError());
      return;
    }
    if (setup.isResuming()) {
      experiment.showProblem(
          "An experiment cannot start from a checkpoint. Open the model's folder.");
      return;
    }
    withServers(() -> build.advance(Step.COMPILE, id -> launch(id, form)));
  }

  private void launch(String modelId, ExperimentFormValues form) {
    RunSettings settings =
        form.applyTo(RunSetup.withoutCheckpoints(setup.forRun(servers.chosen())));
    Supplier<FarmClient> client = servers.client();
    Runnable formFarm = servers.farmFormation();
    experiment.open(
        () -> {
          formFarm.run();
          return client.get().startExperiment(modelId, settings, form.replications(), form.vary());
        });
  }

  public void reopen(PastRunList.Entry entry) {
    beginCommand();
    Supplier<FarmClient> client = servers.client();
    RunStatus status = entry.run();
    if (status == null) {
      experiment.open(() -> client.get().experiment(entry.id()));
    } else {
      background.call(
          () -> client.get().run(entry.id()),
          run -> show(new RunSession(background, run, status, RunSettings.NONE, null)),
          this::showFailure);
    }
  }

  public void loadRunFile(Path file) {
    beginCommand();
    background.call(
        () -> RunFile.read(file), settings -> applyRunFile(settings, file), this::showFailure);
  }

  private void applyRunFile(RunSettings settings, Path file) {
    settings.get(Setting.RESUME_FILE).ifPresent(saved -> replaceModel(List.of(saved), true));
    Runnable load =
        () -> {
          setup.load(settings, servers.chosen());
          setup.setRoots(setup.roots());
          String warning =
              settings.all(Setting.DRIVERS).stream().allMatch(IoDriverSetting::onServer)
                  ? ""
                  : " Its keyboard and screen drivers work only in devsoa run.";
          notice = Notice.note("Loaded " + file.getFileName() + "." + warning);
        };
    List<String> named = new ArrayList<>(settings.all(Setting.SERVERS));
    boolean wholeFarm = named.remove(RunSettings.ALL_SERVERS);
    if (!named.isEmpty()) {
      servers.choose(named, "");
    }
    if (wholeFarm) {
      Supplier<FarmClient> client = servers.client();
      background.call(
          () -> client.get().servers(),
          farm -> {
            servers.chooseAllOf(farm);
            load.run();
          },
          this::showFailure);
    } else if (named.isEmpty() && settings.has(Setting.NODES)) {
      servers.startLocal(settings.get(Setting.NODES).orElseThrow(), load);
    } else {
      load.run();
    }
  }

  /** Saves a run file. Local servers are saved as a count, because their ports change. */
  public void saveRunFile(Path file) {
    if (!setup.inputError().isEmpty()) {
      showError("Nothing was saved. " + setup.inputError());
      return;
    }
    RunSettings settings = setup.forRun(servers.chosen());
    RunSettings portable =
        servers.isCoordinatorLocal()
            ? settings.without(Setting.SERVERS).with(Setting.NODES, servers.chosen().size())
            : settings;
    save(file, target -> RunFile.write(portable, target));
  }

  /** Writes a file on a background thread, and reports the outcome in the banner. */
  public void save(Path file, Consumer<Path> writer) {
    notice = Notice.note("Saving " + file.getFileName() + "…");
    background.run(
        () -> writer.accept(file),
        () -> notice = Notice.note("Saved " + file + "."),
        this::showFailure);
  }

  public void showFailure(FailureInfo failure) {
    showError(failure.message());
  }

  public void showError(String message) {
    showNotice(Notice.error(message));
  }

  private void showNotice(Notice next) {
    notice = next;
    notifyChanged();
  }

  public void dismissNotice() {
    showNotice(Notice.NONE);
  }

  /** Asks the views to refresh. */
  public void notifyChanged() {
    background.notifyChanged();
  }

  public Notice notice() {
    return notice;
  }

  /** Whether a run has been requested and the coordinator has not yet answered. */
  public boolean isLaunching() {
    return launching;
  }

  /** Whether local servers are starting, the model is being built, or a run is being launched. */
  public boolean isPreparing() {
    return launching || build.isBusy() || servers.isStarting();
  }

  /** Whether the diagram shows the run's structure, and not a newer one for the next run. */
  public boolean showsRun() {
    return session != null
        && (session.isLive() || Objects.equals(treeAtSessionStart, build.tree()));
  }

  public @Nullable ModelTree shownTree() {
    return session != null && showsRun() ? session.tree() : build.tree();
  }

  public Optional<RunSession> session() {
    return Optional.ofNullable(session);
  }

  public Optional<RunSession> liveSession() {
    return session().filter(RunSession::isLive);
  }

  public BackgroundExecutor background() {
    return background;
  }

  public DesktopPreferences preferences() {
    return preferences;
  }

  public ServerSelection servers() {
    return servers;
  }

  public RunSetup setup() {
    return setup;
  }

  public BuildPipeline build() {
    return build;
  }

  public CheckpointDownloader checkpoints() {
    return checkpoints;
  }

  public ExperimentSession experiment() {
    return experiment;
  }

  /** Saves the preferences and stops the local servers. Blocks, so call it off the UI thread. */
  public void close() {
    try {
      preferences.save();
    } finally {
      servers.close();
      background.close();
    }
  }
}
