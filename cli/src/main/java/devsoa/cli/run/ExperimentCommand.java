package devsoa.cli.run;

import devsoa.cli.flags.FlagConverter;
import devsoa.cli.flags.RunSettingFlags;
import devsoa.cli.terminal.CommandContext;
import devsoa.cli.terminal.ExitStatus;
import devsoa.cli.terminal.Terminal;
import devsoa.client.FarmClient;
import devsoa.client.RemoteExperiment;
import devsoa.client.folder.ModelFolder;
import devsoa.client.results.ServerStatusInfo;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.client.settings.VariedParameterSetting;
import devsoa.common.DevsoaException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code devsoa experiment}: runs one model many times over a farm. */
@Command(
    name = "experiment",
    description = "Run a model many times over a farm, and estimate its outputs.",
    footer = {
      "  devsoa experiment my-queue --nodes 2 --arg {load} --arg {seed} --vary load=0.5..0.9:0.2 \\",
      "      --replications 30 --out queue.csv",
      "  devsoa experiment my-queue --servers all --arg 0.8 --arg {seed} --replications 1000 --detach"
    })
public final class ExperimentCommand implements Callable<Integer> {

  private static final String AN_EXPERIMENT =
      "an experiment, whose runs are each in logical time on one server.";

  private final CommandContext context;
  private final Terminal terminal;

  @Option(
      names = "--replications",
      order = -200,
      paramLabel = "N",
      converter = FlagConverter.Count.class,
      description = "Runs for each combination of values. Default: 1.")
  int replications = 1;

  @Option(
      names = "--vary",
      order = -199,
      paramLabel = "NAME=VALUES",
      description =
          "Values for {NAME} in an --arg: a,b,c or FROM..TO or FROM..TO:STEP. Repeatable.")
  List<VariedParameterSetting> vary = new ArrayList<>();

  @Option(names = "--out", order = -198, paramLabel = "FILE", description = ExperimentFollower.OUT)
  @Nullable Path out;

  @Mixin RunAndExperimentFlags options = new RunAndExperimentFlags();

  public ExperimentCommand(CommandContext context) {
    this.context = context;
    this.terminal = context.terminal();
  }

  /** The picocli model of this command, with the setting and limit flags added. */
  public CommandSpec spec() {
    return options.addTo(this);
  }

  @Override
  public Integer call() {
    RunSettings settings = settings();
    if (options.detach && out != null) {
      throw DevsoaException.usage(
          "A detached experiment writes no file here. Give --out to `devsoa experiments follow`.");
    }
    ExperimentFollower follower = new ExperimentFollower(terminal, out);
    ModelFolder.Contents model = options.read(out == null ? List.of() : List.of(out));
    try (TargetServers target = TargetServers.open(settings, options, context)) {
      FarmClient client = target.client();
      CompletableFuture<Void> farm = CompletableFuture.runAsync(target::formLocalFarm);
      // Members fetch the model when they first need it, so only the coordinator must have it.
      TargetServers.CompileOutcome compiled =
          TargetServers.uploadAndCompile(
              client, model, settings.without(Setting.SERVERS), terminal);
      farm.join();
      if (target.local() == null && settings.all(Setting.SERVERS).size() == 1) {
        noteIfInNoFarm(client);
      }
      context.signal().defer();
      RemoteExperiment experiment =
          client.startExperiment(compiled.modelId(), settings, replications, vary);
      String followCommand =
          "devsoa experiments follow " + experiment.id() + " --servers " + client.address();
      if (options.detach) {
        terminal.print(experiment.id() + "\n");
        terminal.info("Follow it with: " + followCommand);
        return ExitStatus.FINISHED;
      } else if (target.local() == null) {
        terminal.info(
            "If this command is cut off, the experiment goes on. Come back with: " + followCommand);
      }
      context.signal().onSignal(() -> follower.cancel(experiment));
      return follower.follow(experiment);
    }
  }

  /**
   * Refuses a flag that does not apply to experiments. The same key in a run file only draws a
   * warning, because the file may also be used with {@code run}.
   */
  private RunSettings settings() {
    RunSettings flags = options.flags();
    List<Setting<?>> refused = RunSettingFlags.unsupportedInExperiments(flags);
    if (!refused.isEmpty()) {
      throw DevsoaException.usage(
          "--" + refused.get(0).key() + " does not apply to " + AN_EXPERIMENT);
    }
    RunSettings settings = options.settings();
    // --real-time was refused above, so this can only be --no-real-time, which needs no warning.
    List<Setting<?>> ignored =
        RunSettingFlags.unsupportedInExperiments(
            flags.has(Setting.REAL_TIME) ? settings.inLogicalTime() : settings);
    if (!ignored.isEmpty()) {
      String keys = ignored.stream().map(Setting::key).collect(Collectors.joining(", "));
      terminal.warn(
          "These keys of %s are ignored: %s. They do not apply to %s"
              .formatted(options.config, keys, AN_EXPERIMENT));
    }
    for (Setting<?> setting : ignored) {
      settings = settings.without(setting);
    }
    return settings.inLogicalTime();
  }

  private void noteIfInNoFarm(FarmClient client) {
    for (ServerStatusInfo server : client.servers()) {
      if (server.self() && server.state().equals("joining")) {
        terminal.info(
            "note: %s is still joining its farm, and makes the runs itself until it has joined."
                .formatted(server.address()));
      } else if (server.self() && !server.member()) {
        terminal.info(
            "note: %1$s is in no farm, so it makes all the runs itself. To spread them, start it and other servers with `devsoa serve --join %1$s`."
                .formatted(server.address()));
      }
    }
  }
}
