package devsoa.cli.run;

import devsoa.cli.flags.FlagConverter;
import devsoa.cli.flags.ServerFlag;
import devsoa.cli.terminal.CommandContext;
import devsoa.cli.terminal.TerminalFormat;
import devsoa.cli.terminal.TextTable;
import devsoa.client.FarmClient;
import devsoa.client.RemoteRun;
import devsoa.client.output.RunReportWriter;
import devsoa.client.results.RunStatus;
import devsoa.client.settings.ServerAssignment;
import devsoa.client.settings.Setting;
import devsoa.client.settings.ValueParsers;
import devsoa.common.DevsoaException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code devsoa runs}: lists, follows and controls runs on a running server. */
@Command(
    name = "runs",
    description = "List, follow and control your runs on a server. The owner controls everyone's.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "  devsoa runs list --servers lab1:8080",
      "  devsoa runs inject RUN setpoint=21",
      "  devsoa runs checkpoint RUN saved.checkpoint",
      "  devsoa runs move RUN ef/genr=2",
      "  devsoa runs follow RUN --trace run.csv"
    })
public final class RunsCommand {

  private static final String RUN = "The run's id, or its beginning.";

  private final CommandContext context;

  @Mixin ServerFlag server = new ServerFlag();

  public RunsCommand(CommandContext context) {
    this.context = context;
  }

  @Command(name = "list", description = "List your kept runs, newest first.")
  void list(@Mixin AllUsersFlag allUsers) {
    FarmClient client = server.connect(context.environment());
    var table =
        new TextTable(
            allUsers.row(
                "USER", "RUN", "STATE", "SUBMITTED", "MODEL", "ROOT", "ITERATIONS", "TIME"));
    for (RunStatus run : allUsers.enabled ? client.runsOfAllUsers() : client.runs()) {
      table.row(
          allUsers.row(
              run.origin().user(),
              run.runId(),
              run.state().toString(),
              TerminalFormat.dateTime(run.origin().submitted()),
              run.origin().packageName(),
              run.origin().root(),
              run.realTime() == null ? Long.toString(run.iterations()) : "real time",
              TerminalFormat.modelTime(run.endTime())));
    }
    context.terminal().print(table.text());
  }

  @Command(name = "show", description = "Print a run's report as JSON, and a summary.")
  void show(@Parameters(paramLabel = "RUN", description = RUN) String id) {
    RunStatus run = find(id).status();
    context.terminal().print(RunReportWriter.text(run));
    printSummary(run);
  }

  @Command(
      name = "follow",
      description = "Show a run from its beginning to its end, as `devsoa run` would.")
  int follow(
      @Parameters(paramLabel = "RUN", description = RUN) String id,
      @Mixin OutputFileFlags outputs) {
    return new RunFollower(context, outputs).followDetached(find(id));
  }

  @Command(name = "inject", description = "Put an entity on an input port of a live run.")
  void inject(
      @Parameters(paramLabel = "RUN", description = RUN) String id,
      @Parameters(
              paramLabel = "[TIME:][PATH/]PORT=VALUE",
              description = "As for run --inject. Without a time, it arrives now.")
          String input,
      @Option(
              names = "--component",
              paramLabel = "PATH",
              defaultValue = "",
              description = "Whose port it is, as a/b or root/a/b. Default: the root.")
          String component) {
    Matcher form = Pattern.compile("(?s)(?:([^:=]*):)?([^=]+)=(.*)").matcher(input);
    if (!form.matches() || (form.group(1) != null && !ValueParsers.isNumber(form.group(1)))) {
      throw DevsoaException.usage(
          "'"
              + input
              + "' is not PORT=VALUE or TIME:PORT=VALUE, as in 10:in=job1 or 10:a/b/in=job1.");
    }
    Double time = form.group(1) == null ? null : Double.valueOf(form.group(1));
    RemoteRun run = find(id);
    InjectionReporter.report(
        context.terminal(), () -> run.inject(component, form.group(2), form.group(3), time));
  }

  @Command(name = "pause", description = "Hold a run where it is.")
  void pause(@Parameters(paramLabel = "RUN", description = RUN) String id) {
    printSummary(find(id).pause());
  }

  @Command(name = "step", description = "Take a paused run in logical time further.")
  void step(
      @Parameters(paramLabel = "RUN", description = RUN) String id,
      @Option(
              names = "--iterations",
              paramLabel = "N",
              defaultValue = "1",
              converter = FlagConverter.Count.class,
              description = "How far. Default: 1.")
          int iterations) {
    printSummary(find(id).step(iterations));
  }

  @Command(name = "resume", description = "Let a paused run go on.")
  void resume(@Parameters(paramLabel = "RUN", description = RUN) String id) {
    printSummary(find(id).resume());
  }

  @Command(
      name = "checkpoint",
      description = "Save a run in logical time, for `devsoa run --resume`. A live run goes on.")
  void checkpoint(
      @Parameters(paramLabel = "RUN", description = RUN) String id,
      @Parameters(paramLabel = "FILE", description = "The file to write or replace.") Path file) {
    CheckpointSettingsValidator.checkWritable(file);
    context.signal().interruptThisThread();
    CheckpointText.saved(file, find(id).saveCheckpoint(file)).forEach(context.terminal()::info);
  }

  @Command(name = "move", description = "Move a component of a live run to another server.")
  void move(
      @Parameters(paramLabel = "RUN", description = RUN) String id,
      @Parameters(
              paramLabel = "PATH=SERVER",
              description =
                  "As for run --assign. The server may be one that the run does not have yet.")
          String target) {
    ServerAssignment assignment;
    try {
      assignment = Setting.ASSIGNMENTS.parse(target);
    } catch (IllegalArgumentException e) {
      throw DevsoaException.usage(e.getMessage() + ".", e);
    }
    printSummary(find(id).move(assignment));
  }

  @Command(
      name = "cancel",
      description = "Stop a run on every server. What it has done so far is kept.")
  void cancel(@Parameters(paramLabel = "RUN", description = RUN) String id) {
    printSummary(find(id).cancel());
  }

  private void printSummary(RunStatus run) {
    RunSummaryText.of(run).forEach(context.terminal()::info);
  }

  private RemoteRun find(String id) {
    FarmClient client = server.connect(context.environment());
    return client.run(
        IdPrefixResolver.resolve(id, RunStatus::runId, client::runs, client::runsOfAllUsers));
  }
}
