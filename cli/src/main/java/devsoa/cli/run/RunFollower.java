package devsoa.cli.run;

import devsoa.cli.terminal.CommandContext;
import devsoa.cli.terminal.ExitStatus;
import devsoa.cli.terminal.Terminal;
import devsoa.cli.terminal.TerminalFormat;
import devsoa.client.RemoteRun;
import devsoa.client.output.TraceWriter;
import devsoa.client.results.CompilationInfo;
import devsoa.client.results.FailureInfo;
import devsoa.client.results.RunEvent;
import devsoa.client.results.RunState;
import devsoa.client.results.RunStatus;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.common.DevsoaException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prints one run's events as they arrive, writes its files, and prints its summary. */
final class RunFollower implements RemoteRun.Listener {

  private static final int INCIDENTS_SHOWN = 5;

  private final CommandContext context;
  private final Terminal terminal;
  private final OutputFileFlags outputs;
  private final Set<String> warned = new HashSet<>();
  private List<CompilationInfo.Diagnostic> printedDiagnostics = List.of();
  private RunStatus latest = RunStatus.unknown("");
  private TerminalDrivers drivers;
  private @Nullable TraceWriter trace;
  private volatile Optional<CheckpointSaver> saver = Optional.empty();
  private boolean resumed;
  private volatile boolean cancelFailed;
  private int incidents;

  RunFollower(CommandContext context, OutputFileFlags outputs) {
    this.context = context;
    this.terminal = context.terminal();
    this.outputs = outputs;
    this.drivers = new TerminalDrivers(List.of(), terminal);
  }

  /** Follows a run that this command started. A signal cancels the run. Returns the exit status. */
  int followAttached(
      RemoteRun run,
      RunSettings settings,
      TargetServers.CompileOutcome compiled,
      TerminalDrivers attached) {
    latest = RunStatus.unknown(run.id());
    warned.addAll(compiled.warnings());
    printedDiagnostics = compiled.diagnostics();
    drivers = attached;
    drivers.startKeyboardReader(run);
    context.signal().onSignal(() -> cancel(run));
    saver = CheckpointSaver.start(run, settings, terminal);
    resumed = settings.has(Setting.RESUME_FILE);
    RunStatus end;
    try {
      end = follow(run, settings.is(Setting.REAL_TIME));
    } catch (DevsoaException e) {
      saver.ifPresent(CheckpointSaver::stop);
      if (e.kind() != DevsoaException.Kind.FARM) {
        cancel(run);
        saveCheckpoint().ifPresent(failure -> terminal.warn(failure.getMessage()));
      }
      return summarize(
          statusAfterFailure(e)
              .withCompilation(compiled.seconds(), compiled.warnings(), printedDiagnostics));
    }
    saver.ifPresent(CheckpointSaver::stop);
    Optional<DevsoaException> unsaved = end.canBeResumed() ? saveCheckpoint() : Optional.empty();
    int status =
        downloadAndSummarize(
            run, end.withCompilation(compiled.seconds(), compiled.warnings(), printedDiagnostics));
    if (unsaved.isEmpty()) {
      return status;
    }
    terminal.error(unsaved.get().getMessage());
    return status == ExitStatus.FINISHED ? ExitStatus.of(unsaved.get().kind()) : status;
  }

  /** Saves the ended run, if there is a checkpoint file. Returns the failure, if any. */
  private Optional<DevsoaException> saveCheckpoint() {
    try {
      saver.ifPresent(CheckpointSaver::saveFinal);
      return Optional.empty();
    } catch (DevsoaException e) {
      return Optional.of(e);
    }
  }

  /** Follows a detached run, which continues after a signal. Returns the exit status. */
  int followDetached(RemoteRun run) {
    latest = run.status();
    resumed = latest.origin().resumed();
    boolean realTime = latest.realTime() != null;
    outputs.check(realTime);
    if (outputs.trace != null && !latest.origin().traced()) {
      throw DevsoaException.usage(
          "Run " + run.id() + " keeps no trace. Start it with --trace or --detach.");
    }
    context.signal().interruptThisThread();
    try {
      return downloadAndSummarize(run, follow(run, realTime));
    } catch (DevsoaException e) {
      if (!context.signal().received()) {
        return summarize(statusAfterFailure(e));
      }
      terminal.info("No longer following. `devsoa runs cancel " + run.id() + "` stops the run.");
      return ExitStatus.CANCELLED;
    }
  }

  /** Reports a run that failed before a server accepted it. Returns the exit status. */
  int reportStartFailure(DevsoaException reason) {
    return summarize(statusAfterFailure(reason));
  }

  private RunStatus follow(RemoteRun run, boolean realTime) {
    try (TraceWriter writer = outputs.openTrace(realTime, resumed)) {
      trace = writer;
      return run.follow(this);
    }
  }

  private void cancel(RemoteRun run) {
    terminal.progress(saver.isPresent() ? "Saving and stopping..." : "Cancelling...");
    try {
      run.cancel();
    } catch (DevsoaException e) {
      cancelFailed = true;
      terminal.warn("Run " + run.id() + " could not be cancelled. " + e.getMessage());
    }
  }

  private RunStatus statusAfterFailure(DevsoaException reason) {
    if (context.signal().received() && !cancelFailed) {
      return latest.endedAs(RunState.CANCELLED, null);
    }
    String message = reason.getMessage();
    List<String> servers = latest.origin().servers();
    if (reason.kind() == DevsoaException.Kind.FARM && !servers.isEmpty()) {
      List<String> components =
          RunSummaryText.componentsByServer(latest).getOrDefault(servers.get(0), List.of());
      message +=
          " It coordinated the run"
              + (components.isEmpty()
                  ? "."
                  : " and held " + TerminalFormat.abbreviatedList(components) + ".");
    }
    return latest.endedAs(RunState.FAILED, new FailureInfo(reason.kind(), message));
  }

  /** If the run failed, a failed download is only a warning, so that it does not hide the cause. */
  private int downloadAndSummarize(RemoteRun run, RunStatus end) {
    context.signal().interruptThisThread();
    try {
      outputs.download(run, terminal);
    } catch (DevsoaException e) {
      if (end.state() == RunState.FAILED) {
        if (outputs.needsDownload()) {
          terminal.warn("What the run left could not be fetched. " + e.getMessage());
        }
        return summarize(end);
      }
      int status = summarize(end);
      terminal.error(e.getMessage());
      return status == ExitStatus.FINISHED ? ExitStatus.of(e.kind()) : status;
    }
    return summarize(end);
  }

  private int summarize(RunStatus end) {
    // Clears the interrupt flag, which would close the report's file channel during the write.
    Thread.interrupted();
    end.warnings().forEach(this::warnOnce);
    RunSummaryText.of(end, saver.map(CheckpointSaver::summary).orElse(List.of()))
        .forEach(terminal::info);
    try {
      outputs.writeReport(end);
    } catch (DevsoaException e) {
      terminal.error(e.getMessage());
      return ExitStatus.of(e.kind());
    }
    return ExitStatus.of(end.state(), end.failure());
  }

  @Override
  public void events(List<RunEvent> events) {
    if (trace != null) {
      trace.write(events);
    }
    StringBuilder console = new StringBuilder();
    for (RunEvent event : events) {
      if (event instanceof RunEvent.Console printed) {
        console.append(printed.text());
      } else if (event instanceof RunEvent.Trace row) {
        Optional<String> shown = drivers.screenLine(row);
        if (shown.isPresent()) {
          flushThen(console, () -> terminal.info(shown.get()));
        }
      } else if (event instanceof RunEvent.Stderr printed) {
        flushThen(console, () -> terminal.printError(printed.text()));
      } else if (event instanceof RunEvent.Progress progress) {
        flushThen(console, () -> terminal.info(progress.text()));
      } else if (event instanceof RunEvent.Warning warning) {
        flushThen(console, () -> warnOnce(warning.text()));
      } else if (event instanceof RunEvent.Incident incident && incidents++ < INCIDENTS_SHOWN) {
        flushThen(console, () -> terminal.warn(RunSummaryText.incident(incident)));
      }
    }
    flushThen(console, () -> {});
  }

  /** Prints the buffered console text and then other output, so that the two stay in order. */
  private void flushThen(StringBuilder console, Runnable next) {
    // After Ctrl-C the backlog is dropped on a terminal, but redirected output stays complete.
    if (!console.isEmpty() && !(terminal.outIsTty() && context.signal().received())) {
      terminal.print(console.toString());
    }
    console.setLength(0);
    next.run();
  }

  private void warnOnce(String warning) {
    if (warned.add(warning) && !CompilationInfo.includes(printedDiagnostics, warning)) {
      terminal.warn(warning);
    }
  }

  @Override
  public boolean showsProgress() {
    return terminal.showsProgress();
  }

  @Override
  public void status(RunStatus status) {
    latest = status;
    if (!drivers.hasKeyboard() && !context.signal().received()) {
      terminal.progress(RunSummaryText.progress(status));
    }
  }
}
