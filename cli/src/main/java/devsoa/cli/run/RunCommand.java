package devsoa.cli.run;

import devsoa.cli.terminal.CommandContext;
import devsoa.cli.terminal.ExitStatus;
import devsoa.cli.terminal.Terminal;
import devsoa.client.FarmClient;
import devsoa.client.RemoteRun;
import devsoa.client.folder.ModelFolder;
import devsoa.client.results.CheckpointInfo;
import devsoa.client.results.UploadedCheckpoint;
import devsoa.client.settings.IoDriverSetting;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.common.DevsoaException;
import devsoa.common.TextFileReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code devsoa run}: uploads, compiles and runs a model, and follows the run. */
@Command(
    name = "run",
    description = "Upload, compile and run a model. Standard output is what the model prints.",
    footer = {
      "  devsoa run examples/gpt --nodes 3 --trace gpt.csv",
      "  devsoa run examples/gpt --nodes 3 --real-time --time-scale 0.05",
      "  devsoa run my-models --root carWash --arg 4 --until 1000 --inject 0:start=go",
      "  devsoa run my-models --servers lab1:8080,lab2:8080 --assign ef/genr=2",
      "  devsoa run my-models --until 500 --checkpoint warm.checkpoint",
      "  devsoa run --resume warm.checkpoint --until 1000 --nodes 2",
      "",
      "Exit status: 0 finished, 1 the model failed, 2 wrong usage, 3 the farm failed, 130 cancelled."
    })
public final class RunCommand implements Callable<Integer> {

  private static final ModelFolder.Contents NO_FILES =
      new ModelFolder.Contents("", List.of(), List.of(), Map.of());

  private record Started(RemoteRun run, TargetServers.CompileOutcome compiled) {}

  private final CommandContext context;

  @Mixin RunAndExperimentFlags options = new RunAndExperimentFlags();
  @Mixin OutputFileFlags outputs = new OutputFileFlags();

  @Option(
      names = "--replay",
      paramLabel = "FILE",
      description = "Run a recording again in logical time, to the same events.")
  @Nullable Path replay;

  public RunCommand(CommandContext context) {
    this.context = context;
  }

  /** The picocli model of this command, with the setting and limit flags added. */
  public CommandSpec spec() {
    return options.addTo(this);
  }

  @Override
  public Integer call() {
    RunSettings settings = settings();
    outputs.check(settings.is(Setting.REAL_TIME));

    ModelFolder.Contents model = readModel(settings);
    RunFollower follower = new RunFollower(context, outputs);
    try (TargetServers target = TargetServers.open(settings, options, context)) {
      return run(target, model, follower);
    } catch (DevsoaException e) {
      return follower.reportStartFailure(e);
    }
  }

  /** A resumed run needs no files, since its checkpoint has them. */
  private ModelFolder.Contents readModel(RunSettings settings) {
    if (settings.has(Setting.RESUME_FILE) && options.paths.isEmpty()) {
      if (!options.libraries.isEmpty() || options.flags().has(Setting.ENCODING)) {
        throw DevsoaException.usage(
            "The checkpoint has the model's sources and libraries. Leave out --lib and --encoding.");
      }
      return NO_FILES;
    }
    return options.read(
        Stream.concat(outputs.all().stream(), CheckpointSettingsValidator.files(settings))
            .toList());
  }

  private int run(TargetServers target, ModelFolder.Contents model, RunFollower follower) {
    Terminal terminal = context.terminal();
    FarmClient client = target.client();
    RunSettings settings = target.settings();
    TerminalDrivers drivers = new TerminalDrivers(settings.all(Setting.DRIVERS), terminal);
    Started started =
        settings.has(Setting.RESUME_FILE)
            ? resume(client, model, settings)
            : start(client, model, drivers.withRequiredSettings(settings));
    RemoteRun run = started.run();
    if (options.detach) {
      terminal.print(run.id() + "\n");
      terminal.info(
          "Follow it with: devsoa runs follow " + run.id() + " --servers " + client.address());
      settings
          .get(Setting.CHECKPOINT_FILE)
          .ifPresent(
              file -> terminal.info(CheckpointText.detached(file, run.id(), client.address())));
      return ExitStatus.FINISHED;
    } else if (target.local() == null) {
      terminal.info("Run " + run.id() + " on " + client.address() + ".");
    }
    return follower.followAttached(run, settings, started.compiled(), drivers);
  }

  private Started start(FarmClient client, ModelFolder.Contents model, RunSettings settings) {
    TargetServers.CompileOutcome compiled =
        TargetServers.uploadAndCompile(client, model, settings, context.terminal());
    context.signal().defer();
    return new Started(client.start(compiled.modelId(), settings), compiled);
  }

  /** If the user gave a PATH too, the server compares its files with those of the checkpoint. */
  private Started resume(FarmClient client, ModelFolder.Contents given, RunSettings settings) {
    context.terminal().progress("Uploading the checkpoint...");
    UploadedCheckpoint upload =
        client.uploadCheckpoint(settings.get(Setting.RESUME_FILE).orElseThrow());
    CheckpointInfo checkpoint = upload.checkpoint();
    try {
      RunSettings savedRoot = settings.with(Setting.ROOT, checkpoint.root());
      TargetServers.CompileOutcome compiled =
          TargetServers.compile(client, upload.modelId(), NO_FILES, savedRoot, context.terminal());
      String modelId =
          given.files().isEmpty()
              ? upload.modelId()
              : client.upload(given, settings.without(Setting.SERVERS));
      context.signal().defer();
      RunSettings resuming = settings.with(Setting.RESUME_FROM, checkpoint.checkpointId());
      return new Started(client.start(modelId, resuming), compiled);
    } finally {
      client.deleteCheckpoint(checkpoint);
    }
  }

  private RunSettings settings() {
    RunSettings given = options.flags();
    RunSettings settings = options.settings();
    if (replay != null) {
      if (given.is(Setting.REAL_TIME)) {
        throw DevsoaException.usage("--replay runs in logical time. Leave out --real-time.");
      }
      settings =
          settings
              .inLogicalTime()
              .with(Setting.REPLAY, TextFileReader.read(replay, "the recording"));
    } else if (given.has(Setting.REAL_TIME) && !given.is(Setting.REAL_TIME)) {
      settings = settings.inLogicalTime();
    }
    if (!settings.is(Setting.REAL_TIME)) {
      for (Setting<?> setting : RunSettings.REAL_TIME_ONLY) {
        if (given.has(setting) || (setting.equals(Setting.DRIVERS) && settings.has(setting))) {
          throw DevsoaException.usage(
              "--" + setting.key() + " applies only to real time. Add --real-time.");
        }
      }
      settings = settings.inLogicalTime();
    } else if (settings.has(Setting.ITERATIONS)) {
      throw DevsoaException.usage(
          "--iterations does not apply to real time. Use --until to end the run.");
    }
    CheckpointSettingsValidator.check(settings, options.detach, outputs.all());
    if (!options.detach) {
      return settings.with(Setting.TRACE, outputs.trace != null);
    } else if (!outputs.all().isEmpty()) {
      throw DevsoaException.usage(
          "A detached run writes no files here. Give their names to `devsoa runs follow`.");
    } else if (!settings.all(Setting.DRIVERS).stream().allMatch(IoDriverSetting::onServer)) {
      throw DevsoaException.usage(
          "A detached run has no keyboard or screen. Use `devsoa runs inject`.");
    }
    return settings.with(Setting.TRACE, true);
  }
}
