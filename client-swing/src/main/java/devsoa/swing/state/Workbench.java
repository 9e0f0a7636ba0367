package devsoa.swing.state;

import devsoa.client.Connector;
import devsoa.client.DevsoaException;
import devsoa.client.FarmClient;
import devsoa.client.LocalServers;
import devsoa.client.RemoteRun;
import devsoa.client.results.Failure;
import devsoa.client.results.RunStatus;
import devsoa.client.settings.Driver;
import devsoa.client.settings.Injection;
import devsoa.client.settings.RunFile;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.swing.record.ModelTree;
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
public final class Workbench {
  private static final Duration HEARTBEAT = Duration.ofSeconds(2);
  private static final Duration TYPING_PAUSE = Duration.ofMillis(400);

  /** The outcome of a command that has no place of its own. An empty text says nothing. */
  public record Notice(String text, boolean error) {
    static final Notice NONE = new Notice("", false);
  }

  private final Background background;
  private final Memory memory;
  private final ServerList servers;
  private final Setup setup;
  private final Build build;
  private final Experiment experiment;
  private final PastRuns past;
  private @Nullable RunSession session;
  private @Nullable ModelTree planOfSession;
  private Notice notice;
  private boolean launching;
  private long edits;
  private long commands;

  public Workbench(
      Background background, Connector connector, LocalServers.Starter starter, Memory memory) {
    this.background = background;
    this.memory = memory;
    this.servers = new ServerList(background, connector, starter, memory);
    this.setup = new Setup(this::edited);
    this.build = new Build(background, setup, servers);
    this.experiment = new Experiment(background);
    this.past = new PastRuns(background, servers);
    this.notice = new Notice(memory.problem(), true);
    background.later(Duration.ZERO, this::beat);
  }

  private void beat() {
    servers.check();
    build.lookForChanges();
    catchUp();
    if (memory.isUnsaved()) {
      background.tell(memory::save, this::complain);
    }
    background.later(HEARTBEAT, this::beat);
  }

  private void edited() {
    long edit = ++edits;
    background.later(
        TYPING_PAUSE,
        () -> {
          if (edit == edits) {
            catchUp();
          }
        });
    background.changed();
  }

  /**
   * Keeps the shown structure in step with the user's choices. A model goes to other people's
   * servers only once the user has asked for that.
   */
  private void catchUp() {
    boolean allowed =
        servers.coordinator().filter(first -> first.isLocal() || build.hasCompiled()).isPresent();
    if (setup.hasModel() && allowed && build.isBehind() && !build.isBusy()) {
      build.advance(Build.Step.PLACE, id -> {});
    }
  }

  /** Opens folders, sources or a zip. If no server is ticked, local ones are started. */
  public void open(List<Path> paths) {
    List<Path> model = paths.stream().map(path -> path.toAbsolutePath().normalize()).toList();
    begin();
    leaveRun();
    experiment.close();
    build.reset();
    setup.open(model);
    if (model.size() == 1) {
      memory.opened(model.get(0));
    }
    withServers(this::catchUp);
  }

  private void begin() {
    commands++;
    notice = Notice.NONE;
  }

  private void withServers(Runnable then) {
    long command = commands;
    if (servers.chosen().isEmpty()) {
      servers.startLocal(
          servers.localCount(),
          () -> {
            if (command == commands) {
              then.run();
            }
          });
    } else {
      then.run();
    }
  }

  public void startLocalServers() {
    servers.startLocal(servers.localCount(), this::catchUp);
  }

  /** Does the steps up to this one. */
  public void prepare(Build.Step goal) {
    begin();
    withServers(() -> build.advance(goal, id -> {}));
  }

  /** Does whatever is still needed, and starts a run. */
  public void run(boolean paused) {
    begin();
    if (!setup.mistake().isEmpty()) {
      notice = new Notice(setup.mistake(), true);
      background.changed();
      return;
    }
    leaveRun();
    withServers(() -> build.advance(Build.Step.PLACE, id -> launch(id, paused)));
  }

  private void launch(String modelId, boolean paused) {
    RunSettings settings = setup.forRun(servers.chosen()).with(Setting.START_PAUSED, paused);
    Supplier<FarmClient> client = servers.client();
    // Dropping link delays changes couplings, so such a run is asked for its own structure.
    boolean asPlanned =
        build.mark(Build.Step.PLACE) == Build.Mark.DONE && !settings.is(Setting.DROP_LINK_DELAYS);
    ModelTree plan = asPlanned ? build.tree() : null;
    long command = commands;
    launching = true;
    background.ask(
        () -> client.get().start(modelId, settings),
        run -> {
          launching = false;
          if (command == commands) {
            show(new RunSession(background, run, RunStatus.unknown(run.id()), settings, plan));
          } else {
            background.tell(run::cancel, this::complain);
          }
        },
        failure -> {
          launching = false;
          build.doubtUpload();
          complain(failure);
        });
  }

  private void show(RunSession next) {
    leaveRun();
    session = next;
    planOfSession = build.tree();
  }

  private void leaveRun() {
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
    begin();
    build.cancel();
    live().ifPresent(RunSession::cancel);
    background.changed();
  }

  public void setWatching(boolean on) {
    setup.set(Setting.WATCH, on);
    live().ifPresent(run -> run.watch(on));
  }

  /** Gives the root an input: in the live run if there is one, otherwise in every run to come. */
  public void inject(Injection input, boolean now, Runnable sent, Consumer<Failure> failed) {
    Optional<RemoteRun> run = live().map(RunSession::remote);
    if (run.isPresent()) {
      background.ask(
          () -> {
            run.get().inject("", input.port(), input.value(), now ? null : input.time());
            return input;
          },
          done -> sent.run(),
          failed);
    } else {
      List<Injection> all = new ArrayList<>(setup.settings().all(Setting.INJECTIONS));
      all.add(input);
      setup.set(Setting.INJECTIONS, all);
    }
  }

  public void startExperiment(ExperimentPlan plan) {
    begin();
    if (!setup.mistake().isEmpty()) {
      experiment.refuse(setup.mistake());
      return;
    }
    withServers(() -> build.advance(Build.Step.COMPILE, id -> launch(id, plan)));
  }

  private void launch(String modelId, ExperimentPlan plan) {
    RunSettings settings = plan.applyTo(setup.forRun(servers.chosen()));
    Supplier<FarmClient> client = servers.client();
    Runnable forming = servers.farmForming();
    experiment.open(
        () -> {
          forming.run();
          return client.get().startExperiment(modelId, settings, plan.replications(), plan.vary());
        });
  }

  public void reopen(PastRuns.Entry entry) {
    begin();
    Supplier<FarmClient> client = servers.client();
    RunStatus status = entry.run();
    if (status == null) {
      experiment.open(() -> client.get().experiment(entry.id()));
    } else {
      background.ask(
          () -> client.get().run(entry.id()),
          run -> show(new RunSession(background, run, status, RunSettings.NONE, null)),
          this::complain);
    }
  }

  public void loadRunFile(Path file) {
    begin();
    background.ask(() -> RunFile.read(file), settings -> take(settings, file), this::complain);
  }

  private void take(RunSettings settings, Path file) {
    Runnable load =
        () -> {
          setup.load(settings, servers.chosen());
          setup.offer(setup.roots());
          boolean terminal = !settings.all(Setting.DRIVERS).stream().allMatch(Driver::onServer);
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
      background.ask(
          () -> client.get().servers(),
          farm -> {
            servers.chooseAllOf(farm);
            load.run();
          },
          this::complain);
    } else if (named.isEmpty() && settings.has(Setting.NODES)) {
      servers.startLocal(settings.get(Setting.NODES).orElseThrow(), load);
    } else {
      load.run();
    }
  }

  /** Local servers are saved as their number, since they get new ports at each start. */
  public void saveRunFile(Path file) {
    if (!setup.mistake().isEmpty()) {
      complain(new Failure(DevsoaException.Kind.USAGE, "Nothing was saved. " + setup.mistake()));
      return;
    }
    RunSettings settings = setup.forRun(servers.chosen());
    RunSettings portable =
        servers.coordinator().filter(Server::isLocal).isPresent()
            ? settings.without(Setting.SERVERS).with(Setting.NODES, servers.chosen().size())
            : settings;
    save(file, target -> RunFile.write(portable, target));
  }

  /** Writes a file on a worker thread, and says how that went. */
  public void save(Path file, Consumer<Path> writer) {
    notice = new Notice("Saving " + file.getFileName() + "…", false);
    background.ask(
        () -> {
          writer.accept(file);
          return file;
        },
        saved -> notice = new Notice("Saved " + saved + ".", false),
        this::complain);
  }

  public void complain(Failure failure) {
    notice = new Notice(failure.message(), true);
    background.changed();
  }

  public void dismissNotice() {
    notice = Notice.NONE;
    background.changed();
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
    return session != null && (session.isLive() || Objects.equals(planOfSession, build.tree()));
  }

  public @Nullable ModelTree shownTree() {
    return session != null && showsRun() ? session.tree() : build.tree();
  }

  public Optional<RunSession> session() {
    return Optional.ofNullable(session);
  }

  public Optional<RunSession> live() {
    return session().filter(RunSession::isLive);
  }

  public Background background() {
    return background;
  }

  public Memory memory() {
    return memory;
  }

  public ServerList servers() {
    return servers;
  }

  public Setup setup() {
    return setup;
  }

  public Build build() {
    return build;
  }

  public Experiment experiment() {
    return experiment;
  }

  public PastRuns past() {
    return past;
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
