package devsoa.cli.flags;

import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.common.DevsoaException;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags that stand for {@link Setting}s. Each has the name of its key in a run file. */
public final class RunSettingFlags {

  /** A flag without a label is a switch. */
  private record Flag(Setting<?> setting, String label, String help) {
    String name() {
      return "--" + setting.key();
    }
  }

  private static final List<Flag> FLAGS =
      List.of(
          new Flag(
              Setting.ROOT,
              "CLASS",
              "The root model, simple or qualified. Optional when there is one candidate."),
          new Flag(
              Setting.ARGS, "VALUE", "An argument of the root's constructor. Repeat it for each."),
          new Flag(Setting.ITERATIONS, "N", "Stop after at most N iterations."),
          new Flag(Setting.UNTIL, "T", "Stop after the events at time T."),
          new Flag(
              Setting.INJECTIONS,
              "TIME:[PATH/]PORT=VALUE",
              "Input for the root or an inner component: a test input's name, doubleEnt:2.5, intEnt:3, or else an entity's name. Repeatable."),
          new Flag(
              Setting.SEED,
              "S",
              "Seeds the model's unseeded draws, activity times, link delays and an experiment's {seed}."),
          new Flag(Setting.NODES, "N", "Start N local servers for this command. Default: 1."),
          new Flag(
              Setting.SERVERS,
              "A,B,...",
              "Use running servers, as host:port or URL; the first coordinates. `all` adds every server that it knows."),
          new Flag(
              Setting.ASSIGNMENTS,
              "PATH=SERVER",
              "Put a component (a/b or root/a/b) on a server (an address, or a position from 1). Repeatable."),
          new Flag(
              Setting.PLACEMENT,
              "HOW",
              "round-robin (the default), or clustered to keep coupled components together."),
          new Flag(
              Setting.THREADS,
              "N",
              "Run simultaneous transitions on N threads of each server. Default: 1."),
          new Flag(
              Setting.DROP_LINK_DELAYS,
              "",
              "Leave out a coupling's delay where it joins two servers."),
          new Flag(
              Setting.CHECKPOINT_FILE,
              "FILE",
              "Save the run when it ends, reaches a limit or is stopped by Ctrl-C or SIGTERM."),
          new Flag(
              Setting.CHECKPOINT_EVERY,
              "TIME",
              "Also save it at this interval of wall time, as in 10min."),
          new Flag(
              Setting.RESUME_FILE,
              "FILE",
              "Go on from a checkpoint, on any servers. Needs no PATH. Limits count from the first run's start."),
          new Flag(
              Setting.ON_SERVER_LOSS,
              "recover|fail",
              "Whether a run in logical time goes on without a lost server. Default: recover."),
          new Flag(Setting.REAL_TIME, "", "Pace the run on the wall clock."),
          new Flag(
              Setting.TIME_SCALE, "F", "Wall seconds for each unit of model time. Default: 1."),
          new Flag(
              Setting.WINDOW,
              "TIME",
              "How long a server waits for inputs of the same instant. Default: 10ms."),
          new Flag(Setting.KEEP_ALIVE, "", "Wait for input when every component is passive."),
          new Flag(
              Setting.ON_LATE,
              "WHAT",
              "count (the default) or fail, on a late, expired or missed event."),
          new Flag(
              Setting.MAX_LAG, "TIME", "Fail the run if a server falls that far behind the clock."),
          new Flag(
              Setting.DRIVERS,
              "SPEC",
              "Join ports to the outside, as keyboard, screen, or tcp-listen:127.0.0.1:9000,in=PORT,out=PORT (also tcp, udp, udp-listen). Repeatable."),
          new Flag(
              Setting.ACTIVITIES, "NAME=MODE", "Make an activity real or simulated. Repeatable."),
          new Flag(
              Setting.ENCODING,
              "CHARSET",
              "The sources' character set. Default: detected for each file."),
          new Flag(
              Setting.SHOW_STATE, "", "Call each model's showState(), as the original engines do."),
          new Flag(
              Setting.MAX_ITERATIONS_AT_INSTANT,
              "N",
              "Fail the run as a zero-time loop past N iterations at one time."));

  /** Each run of an experiment is in logical time on one server. */
  private static final List<Setting<?>> NOT_FOR_EXPERIMENTS =
      Stream.of(
              RunSettings.REAL_TIME_ONLY,
              RunSettings.LOGICAL_TIME_ONLY,
              List.<Setting<?>>of(
                  Setting.REAL_TIME,
                  Setting.ASSIGNMENTS,
                  Setting.PLACEMENT,
                  Setting.ON_SERVER_LOSS))
          .flatMap(List::stream)
          .toList();

  private final Map<Flag, OptionSpec> options = new LinkedHashMap<>();

  /** Builds the picocli model of an annotated command, with these flags before its own options. */
  public CommandSpec addTo(Object annotated) {
    CommandSpec command = CommandSpec.forAnnotatedObject(annotated, CommandLine.defaultFactory());
    boolean experiment = command.name().equals("experiment");
    int order = -100;
    for (Flag flag : FLAGS) {
      OptionSpec.Builder option =
          OptionSpec.builder(flag.name())
              .description(flag.help())
              .order(order++)
              .hidden(experiment && NOT_FOR_EXPERIMENTS.contains(flag.setting()));
      if (flag.label().isEmpty()) {
        option.type(Boolean.class).arity("0").negatable(flag.setting().equals(Setting.REAL_TIME));
      } else if (flag.setting() instanceof Setting.Repeated) {
        option.type(List.class).auxiliaryTypes(String.class).paramLabel(flag.label());
      } else {
        // A shell completes the name of a file for an option of type File.
        option
            .type(flag.label().equals("FILE") ? File.class : String.class)
            .paramLabel(flag.label());
        if (flag.label().contains("|")) {
          option.completionCandidates(List.of(flag.label().split("\\|", -1)));
        }
      }
      options.put(flag, option.build());
    }
    options.values().forEach(command::addOption);
    return command;
  }

  /** The settings that the flags give. Call it after the command line has been parsed. */
  public RunSettings settings() {
    RunSettings settings = RunSettings.NONE;
    for (Map.Entry<Flag, OptionSpec> option : options.entrySet()) {
      Flag flag = option.getKey();
      Object value = option.getValue().getValue();
      if (value == null) {
        continue;
      }
      Stream<String> texts =
          (value instanceof List<?> list ? list.stream() : Stream.of(value)).map(String::valueOf);
      if (flag.setting().equals(Setting.SERVERS)) {
        texts = texts.flatMap(list -> Stream.of(list.split(",", -1)));
      }
      try {
        settings = settings.withText(flag.setting(), texts.toList());
      } catch (IllegalArgumentException e) {
        throw DevsoaException.usage(
            flag.name() + ": " + String.valueOf(e.getMessage()).replaceFirst("\\.?$", "."));
      }
    }
    if (settings.has(Setting.NODES) && settings.has(Setting.SERVERS)) {
      throw DevsoaException.usage(
          "Give --nodes to start local servers or --servers to use running ones, not both.");
    }
    return settings;
  }

  /** The given settings that an experiment cannot honour, ignoring switches that are off. */
  public static List<Setting<?>> unsupportedInExperiments(RunSettings settings) {
    return NOT_FOR_EXPERIMENTS.stream()
        .filter(setting -> settings.get(setting).filter(value -> !value.equals(false)).isPresent())
        .toList();
  }
}
