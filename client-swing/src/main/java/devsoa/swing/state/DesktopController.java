package devsoa.swing.state;

import devsoa.client.FarmClient;
import devsoa.client.FarmClientFactory;
import devsoa.client.LocalServers;
import devsoa.client.RemoteRun;
import devsoa.client.errors.DevsoaException;
import devsoa.client.results.FailureInfo;
import devsoa.client.results.RunStatus;
import devsoa.client.settings.DriverSetting;
import devsoa.client.settings.InjectionSetting;
import devsoa.client.settings.RunFile;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.swing.rundata.ModelTree;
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

/** Everything that one window holds, and the commands that involve several of its parts. */
public final class DesktopController {
  private static final Duration POLL_INTERVAL = Duration.ofSeconds(2);
  private static final Duration EDIT_DEBOUNCE = Duration.ofMillis(400);

  /** The outcome of a command that has no place of its own. An empty text says nothing. */
  public record Notice(String text, boolean error) {
    static final Notice NONE = new Notice("", false);
  }

  private final BackgroundExecutor background;
  private final DesktopPreferences memory;
  private final ServerSelection servers;
  private final RunSetup setup;
  private final BuildPipeline build;
  private final ExperimentSession experiment;
  private final PastRunList pastRuns;
  private @Nullable RunSession session;
  private @Nullable ModelTree treeAtSessionStart;
  private Notice notice;
  private boolean launching;
  private long editCount;
  private long commandCount;

  public DesktopController(
      BackgroundExecutor background,
      FarmClientFactory connector,
      LocalServers.Starter starter,
      DesktopPreferences memory) {
    this.background = background;
    this.memory = memory;
    this.servers = new ServerSelection(background, connector, starter, memory);
    this.setup = new RunSetup(this::setupEdited);
    this.build = new BuildPipeline(background, setup, servers);
    this.experiment = new ExperimentSession(background);
    this.pastRuns = new PastRunList(background, servers);
    this.notice = new Notice(memory.problem(), true);
    background.schedule(Duration.ZERO, this::poll);
  }

  private void poll() {
    servers.checkAll();
    build.checkForFileChanges();
    rebuildIfOutdated();
    if (memory.isUnsaved()) {
      background.run(memory::save, this::showFailure);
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
    background.notifyChanged();
  }

  /**
   * Keeps the shown structure in step with the user's choices. A model goes to other people's
   * servers only once the user has asked for that.
   */
  private void rebuildIfOutdated() {
    boolean allowed =
        servers.coordinator().filter(first -> first.isLocal() || build.hasCompiled()).isPresent();
    if (setup.hasModel() && allowed && build.isOutdated() && !build.isBusy()) {
      build.advance(BuildPipeline.Step.PLACE, id -> {});
    }
  }

  /** Opens folders, sources or a zip. If no server is ticked, local ones are started. */
  public void open(List<Path> paths) {
    List<Path> model = paths.stream().map(path -> path.toAbsolutePath().normalize()).toList();
    beginCommand();
    closeSession();
    experiment.close();
    build.reset();
    setup.open(model);
    if (model.size() == 1) {
      memory.addRecent(model.get(0));
    }
    withServers(this::rebuildIfOutdated);
  }

  private void beginCommand() {
    commandCount++;
    notice = Notice.NONE;
  }

  private void withServers(Runnable then) {
    long command = commandCount;
    if (servers.chosen().isEmpty()) {
      servers.startLocal(
          servers.localCount(),
          () -> {
            if (command == commandCount) {
              then.run();
            }
          });
    } else {
      then.run();
    }
  }

  public void startLocalServers() {
    servers.startLocal(servers.localCount(), this::rebuildIfOutdated);
  }

  /** Does the steps up to this one. */
  public void prepare(BuildPipeline.Step goal) {
    beginCommand();
    withServers(() -> build.advance(goal, id -> {}));
  }

  /** Does whatever is still needed, and starts a run. */
  public void run(boolean paused) {
    beginCommand();
    if (!setup.inputError().isEmpty()) {
      notice = new Notice(setup.inputError(), true);
      background.notifyChanged();
      return;
    }
    closeSession();
    withServers(() -> build.advance(BuildPipeline.Step.PLACE, id -> launch(id, paused)));
  }

  private void launch(String modelId, boolean paused) {
    RunSettings settings = setup.forRun(servers.chosen()).with(Setting.START_PAUSED, paused);
    Supplier<FarmClient> client = servers.client();
    // Dropping link delays changes couplings, so such a run is asked for its own structure.
    boolean asPlanned =
        build.status(BuildPipeline.Step.PLACE) == BuildPipeline.StepStatus.DONE
            && !settings.is(Setting.DROP_LINK_DELAYS);
    ModelTree plan = asPlanned ? build.tree() : null;
    long command = commandCount;
    launching = true;
    background.call(
        () -> client.get().start(modelId, settings),
        run -> {
          launching = false;
          if (command == commandCount) {
            show(new RunSession(background, run, RunStatus.unknown(run.id()), settings, plan));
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
        notice = new Notice("The earlier run goes on. Open it under Past runs to stop it.", false);
      }
      session.close();
      session = null;
    }
  }

  /** Cancels the run, or the steps that lead to it. */
  public void stop() {
    beginCommand();
    build.cancel();
    liveSession().ifPresent(RunSession::cancel);
    background.notifyChanged();
  }

  public void setWatching(boolean on) {
    setup.set(Setting.WATCH, on);
    liveSession().ifPresent(run -> run.watch(on));
  }

  /** Gives the root an input: in the live run if there is one, otherwise in every run to come. */
  public void inject(
      InjectionSetting input, boolean now, Runnable sent, Consumer<FailureInfo> failed) {
    Optional<RemoteRun> run = liveSession().map(RunSession::remote);
    if (run.isPresent()) {
      background.call(
          () -> {
            run.get().inject("", input.port(), input.value(), now ? null : input.time());
            return input;
          },
          done -> sent.run(),
          failed);
    } else {
      List<InjectionSetting> all = new ArrayList<>(setup.settings().all(Setting.INJECTIONS));
      all.add(input);
      setup.set(Setting.INJECTIONS, all);
    }
  }

  public void startExperiment(ExperimentFormValues plan) {
    beginCommand();
    if (!setup.inputError().isEmpty()) {
      experiment.showProblem(setup.inputError());
      return;
    }
    withServers(() -> build.advance(BuildPipeline.Step.COMPILE, id -> launch(id, plan)));
  }

  private void launch(String modelId, ExperimentFormValues plan) {
    RunSettings settings = plan.applyTo(setup.forRun(servers.chosen()));
    Supplier<FarmClient> client = servers.client();
    Runnable forming = servers.farmFormation();
    experiment.open(
        () -> {
          forming.run();
          return client.get().startExperiment(modelId, settings, plan.replications(), plan.vary());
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
    Runnable load =
        () -> {
          setup.load(settings, servers.chosen());
          setup.setRoots(setup.roots());
          boolean terminal =
              !settings.all(Setting.DRIVERS).stream().allMatch(DriverSetting::onServer);
          String rest = terminal ? " Its keyboard and screen drivers work only in devsoa run." : "";
          notice = new Notice("Loaded " + file.getFileName() + "." + rest, false);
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

  /** Local servers are saved as their number, since they get new ports at each start. */
  public void saveRunFile(Path file) {
    if (!setup.inputError().isEmpty()) {
      showFailure(
          new FailureInfo(DevsoaException.Kind.USAGE, "Nothing was saved. " + setup.inputError()));
      return;
    }
    RunSettings settings = setup.forRun(servers.chosen());
    RunSettings portable =
        servers.coordinator().filter(ServerEntry::isLocal).isPresent()
            ? settings.without(Setting.SERVERS).with(Setting.NODES, servers.chosen().size())
            : settings;
    save(file, target -> RunFile.write(portable, target));
  }

  /** Writes a file on a worker thread, and says how that went. */
  public void save(Path file, Consumer<Path> writer) {
    notice = new Notice("Saving " + file.getFileName() + "…", false);
    background.call(
        () -> {
          writer.accept(file);
          return file;
        },
        saved -> notice = new Notice("Saved " + saved + ".", false),
        this::showFailure);
  }

  public void showFailure(FailureInfo failure) {
    notice = new Notice(failure.message(), true);
    background.notifyChanged();
  }

  public void dismissNotice() {
    notice = Notice.NONE;
    background.notifyChanged();
  }

  public Notice notice() {
    return notice;
  }

  /** Whether a run has been asked for and its server has not yet answered. */
  public boolean isLaunching() {
    return launching;
  }

  /** Whether something that leads to a run is under way. */
  public boolean isPreparing() {
    return launching || build.isBusy() || servers.isStarting();
  }

  /** Whether the diagram is that of the run, and not of a newer plan for the next. */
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

  public DesktopPreferences memory() {
    return memory;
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

  public ExperimentSession experiment() {
    return experiment;
  }

  public PastRunList pastRuns() {
    return pastRuns;
  }

  /** Stops the local servers and keeps the settings. It blocks, so it is for another thread. */
  public void close() {
    try {
      memory.save();
    } finally {
      servers.close();
      background.close();
    }
  }
}
