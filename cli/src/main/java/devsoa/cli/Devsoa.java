package devsoa.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import devsoa.cli.admin.CertsCommand;
import devsoa.cli.admin.ServeCommand;
import devsoa.cli.admin.ServersCommand;
import devsoa.cli.admin.UsersCommand;
import devsoa.cli.flags.FlagConverter;
import devsoa.cli.logging.LoggingSetup;
import devsoa.cli.run.ExperimentCommand;
import devsoa.cli.run.ExperimentsCommand;
import devsoa.cli.run.RunCommand;
import devsoa.cli.run.RunsCommand;
import devsoa.cli.terminal.CommandContext;
import devsoa.cli.terminal.ExitStatus;
import devsoa.cli.terminal.ShutdownSignal;
import devsoa.cli.terminal.Terminal;
import devsoa.client.FarmClientFactory;
import devsoa.client.UserEnvironment;
import devsoa.client.settings.VariedParameterSetting;
import devsoa.common.DevsoaException;
import devsoa.wsdl.ServerAddress;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The entry point. Runs the subcommand, and turns any failure into one message and an exit status.
 */
@Command(
    name = "devsoa",
    description = "Runs DEVS models written in Java, on one server or a farm of them.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "  devsoa new hello && devsoa run hello",
      "  devsoa run examples/gpt --nodes 3 --trace gpt.csv",
      "  devsoa run --help"
    })
public final class Devsoa {

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = 1000,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  private Devsoa() {}

  public static void main(String[] args) {
    int status = ExitStatus.FARM;
    try {
      status = runInThisProcess(args);
    } catch (RuntimeException | Error e) {
      // Uncaught, this would give exit status 1, which means that the model failed.
      System.err.println(
          "error: devsoa cannot go on: " + e + ". Check its memory and its installation.");
    } finally {
      System.exit(status);
    }
  }

  private static int runInThisProcess(String[] args) {
    String command = args.length > 0 ? args[0] : "";
    LoggingSetup.configure(command.equals("serve"));
    if (command.equals("run") || command.equals("experiment")) {
      // Parsing the command line uses only one core.
      Future<?> unused = CompletableFuture.runAsync(FarmClientFactory::warmUpConverters);
    }
    ShutdownSignal signal = ShutdownSignal.install();
    try {
      var context =
          new CommandContext(Terminal.ofThisProcess(), UserEnvironment.ofThisProcess(), signal);
      return run(context, args);
    } finally {
      signal.commandFinished();
    }
  }

  /** Runs one command line, and returns its exit status. */
  public static int run(CommandContext context, String... args) {
    CommandLine line = commandLine(context, args.length > 0 ? args[0] : "");
    if (args.length == 0) {
      line.usage(line.getErr());
      return ExitStatus.USAGE;
    }
    return line.execute(args);
  }

  /**
   * Builds the picocli model. Reflecting on a subcommand's options is slow, so if {@code selected}
   * names a subcommand, the others are left out.
   */
  public static CommandLine commandLine(CommandContext context, String selected) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("run", () -> new RunCommand(context).spec());
    commands.put("experiment", () -> new ExperimentCommand(context).spec());
    commands.put("gui", () -> new GuiCommand(context.signal()));
    commands.put("new", () -> new NewCommand(context.terminal()));
    commands.put("serve", () -> new ServeCommand(context).spec());
    commands.put("runs", () -> new RunsCommand(context));
    commands.put("experiments", () -> new ExperimentsCommand(context));
    commands.put("servers", () -> new ServersCommand(context));
    commands.put("users", () -> new UsersCommand(context));
    commands.put("certs", () -> new CertsCommand(context.terminal()));
    commands.put(
        "completion",
        () -> new CompletionCommand(context.terminal(), () -> commandLine(context, "")));
    if (commands.containsKey(selected)) {
      commands.keySet().retainAll(Set.of(selected));
    }
    CommandLine line = new CommandLine(new Devsoa());
    commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
    String version = Devsoa.class.getPackage().getImplementationVersion();
    line.getCommandSpec().version("devsoa " + requireNonNullElse(version, "(unpackaged)"));
    configureHelp(line);
    Terminal terminal = context.terminal();
    return line.setOut(new PrintWriter(terminal.out(), true, UTF_8))
        .setErr(new PrintWriter(terminal.err(), true, UTF_8))
        .registerConverter(ServerAddress.class, new FlagConverter<>(ServerAddress::parse))
        .registerConverter(
            VariedParameterSetting.class, new FlagConverter<>(VariedParameterSetting::parse))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, args) -> reportUsageError(e, terminal))
        .setExecutionExceptionHandler((e, command, parsed) -> reportFailure(e, context));
  }

  private static void configureHelp(CommandLine command) {
    UsageMessageSpec usage = command.getCommandSpec().usageMessage();
    usage
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(100)
        .longOptionsMaxWidth(26)
        .optionListHeading("%nOptions:%n")
        .commandListHeading("%nCommands:%n");
    if (usage.footer().length > 0) {
      usage.footerHeading(usage.footer().length == 1 ? "%nExample:%n" : "%nExamples:%n");
    }
    command.getSubcommands().values().forEach(Devsoa::configureHelp);
  }

  private static int reportUsageError(ParameterException error, Terminal terminal) {
    CommandSpec command = error.getCommandLine().getCommandSpec();
    String message =
        String.valueOf(error.getMessage()).replaceFirst("^Error: ", "").replaceFirst("\\.$", "");
    String advice = "See `" + command.qualifiedName() + " --help`.";
    if (error instanceof UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0);
      Set<String> known = command.subcommands().keySet();
      if (unmatched.isUnknownOption()) {
        message = "There is no option " + word;
        known = command.optionsMap().keySet();
      } else if (known.isEmpty()) {
        message = "'" + word + "' is one argument too many";
      } else {
        message = "There is no command '" + word + "'";
      }
      advice =
          SpellingSuggester.nearest(word, known)
              .map(near -> "Did you mean " + near + "?")
              .orElse(advice);
    }
    terminal.error(message + ". " + advice);
    return ExitStatus.USAGE;
  }

  private static int reportFailure(Exception thrown, CommandContext context) {
    Terminal terminal = context.terminal();
    Throwable failure = thrown instanceof CompletionException ? thrown.getCause() : thrown;

    if (context.signal().received()) {
      terminal.info("Cancelled.");
      return ExitStatus.CANCELLED;
    } else if (failure instanceof DevsoaException known) {
      terminal.error(known.getMessage());
      return ExitStatus.of(known.kind());
    }
    terminal.error(
        "This is a fault in devsoa itself: "
            + failure
            + ". Run again with DEVSOA_LOG=debug for details.");
    LoggerFactory.getLogger(Devsoa.class).debug("Unexpected failure", failure);
    return ExitStatus.FARM;
  }
}
