package devsoa.cli.run;

import devsoa.cli.terminal.TerminalFormat;
import devsoa.client.results.FailureInfo;
import devsoa.client.results.RealTimeReportInfo;
import devsoa.client.results.RealTimeReportInfo.Percentiles;
import devsoa.client.results.RecoveryInfo;
import devsoa.client.results.RunEvent;
import devsoa.client.results.RunState;
import devsoa.client.results.RunStatus;
import devsoa.client.settings.ServerAssignment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Formats a run's progress line and its closing summary. */
final class RunSummaryText {

  private static final double SHOWN_WAIT_SECONDS = 2;

  private RunSummaryText() {}

  /** One line about a run that has not ended. */
  static String progress(RunStatus run) {
    RunStatus.Waiting waiting = run.waiting();
    if (run.state() == RunState.QUEUED) {
      return "Queued" + (waiting.queuePosition() > 0 ? " in place " + waiting.queuePosition() : "");
    }
    String line =
        switch (run.state()) {
          case STARTING ->
              run.iterations() == 0
                  ? "Setting up"
                  : "Repeating up to the checkpoint, " + position(run);
          case PAUSED -> "Paused " + position(run);
          default -> (waiting.recovering() ? "Recovering " : "Running ") + position(run);
        };
    RealTimeReportInfo timing = run.realTime();
    if (timing != null && timing.lateMessages() > 0) {
      line += ", " + TerminalFormat.count(timing.lateMessages(), "late message");
    }
    if (waiting.seconds() >= SHOWN_WAIT_SECONDS && !waiting.servers().isEmpty()) {
      String waited = TerminalFormat.seconds(Math.rint(waiting.seconds()));
      line += ", waiting " + waited + " for " + TerminalFormat.abbreviatedList(waiting.servers());
    }
    return line;
  }

  static List<String> of(RunStatus run) {
    return of(run, List.of());
  }

  /** The closing lines. What the user must act on comes last. */
  static List<String> of(RunStatus run, List<String> checkpointLines) {
    List<String> lines = new ArrayList<>();
    FailureInfo failure = run.failure();
    if (!run.state().hasEnded()) {
      lines.add(progress(run) + ".");
    } else if (run.state() == RunState.FINISHED) {
      lines.add("Finished " + position(run) + " (" + phaseTimes(run.seconds()) + ").");
    } else if (failure == null) {
      lines.add(run.runId().isEmpty() ? "Cancelled." : "Cancelled " + position(run) + ".");
    }
    Set<String> servers = presentServers(run);
    if (failure == null && (servers.size() > 1 || !run.recoveries().isEmpty())) {
      Map<String, List<String>> placed = componentsByServer(run);
      for (String server : servers) {
        List<String> components = placed.get(server);
        String held =
            components == null ? "no component" : TerminalFormat.abbreviatedList(components);
        lines.add("  " + server + ": " + held);
      }
    }
    RealTimeReportInfo timing = run.realTime();
    if (timing != null && (failure == null || !timing.lag().isEmpty())) {
      lines.addAll(realTime(timing));
    }
    run.recoveries().forEach(recovery -> lines.add(recovery(recovery)));
    run.notes().forEach(note -> lines.add("note: " + note));
    lines.addAll(checkpointLines);
    if (failure != null) {
      lines.add("error: " + failure.message());
    }
    return lines;
  }

  /** The run's first servers, less those that it lost, and then those that a move added. */
  private static Set<String> presentServers(RunStatus run) {
    Set<String> servers = new LinkedHashSet<>(run.origin().servers());
    run.recoveries().forEach(recovery -> recovery.lostServers().forEach(servers::remove));
    run.placement().forEach(placed -> servers.add(placed.server()));
    return servers;
  }

  private static String recovery(RecoveryInfo recovery) {
    return "Recovered from the loss of %s %s, in %s."
        .formatted(
            TerminalFormat.abbreviatedList(recovery.lostServers()),
            position(recovery.time(), recovery.iteration()),
            TerminalFormat.seconds(recovery.seconds()));
  }

  static Map<String, List<String>> componentsByServer(RunStatus run) {
    return run.placement().stream()
        .collect(
            Collectors.groupingBy(
                ServerAssignment::server,
                Collectors.mapping(ServerAssignment::component, Collectors.toList())));
  }

  static String incident(RunEvent.Incident incident) {
    String when =
        " by "
            + TerminalFormat.seconds(incident.by())
            + " at time "
            + TerminalFormat.modelTime(incident.time());
    if (incident.port().equals("(structure)")) {
      return "A change of structure in " + incident.component() + " was late" + when + ".";
    }
    String what =
        switch (incident.kind()) {
          case "late" -> "A message was late";
          case "expired" -> "A message expired";
          default -> "A deadline was missed";
        };
    return what
        + when
        + (incident.sender().isEmpty() ? ": " : ": from " + incident.sender() + " to ")
        + incident.component()
        + (incident.port().isEmpty() ? "." : ", port " + incident.port() + ".");
  }

  private static String position(RunStatus run) {
    return run.realTime() == null
        ? position(run.endTime(), run.iterations())
        : "at time " + TerminalFormat.modelTime(run.endTime());
  }

  static String position(double time, long iterations) {
    return "at time %s after %s"
        .formatted(TerminalFormat.modelTime(time), TerminalFormat.count(iterations, "iteration"));
  }

  private static String phaseTimes(RunStatus.Seconds seconds) {
    return String.format(
        Locale.ROOT,
        "compile %.2f s, set-up %.2f s, simulate %.2f s",
        seconds.compile(),
        seconds.setup(),
        seconds.simulate());
  }

  private static List<String> realTime(RealTimeReportInfo timing) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Real time: %s, %s, %s.%s"
            .formatted(
                TerminalFormat.count(timing.lateMessages(), "late message"),
                TerminalFormat.count(timing.expiredMessages(), "expired message"),
                TerminalFormat.count(timing.missedDeadlines(), "missed deadline"),
                timing.incidents().isEmpty() ? "" : " --report lists them."));
    worst(timing.lag())
        .ifPresent(lag -> lines.add("  Worst lag, on " + lag.server() + ": " + percentiles(lag)));
    worst(timing.latency())
        .map(
            link ->
                "  Slowest link, " + link.server() + " to " + link.to() + ": " + percentiles(link))
        .ifPresent(lines::add);
    timing.clocks().stream()
        .filter(clock -> clock.uncertainty() > 0)
        .max(Comparator.comparingDouble(clock -> Math.abs(clock.offset())))
        .map(
            clock ->
                "  Largest clock offset, on %s: %s, give or take %s"
                    .formatted(
                        clock.server(),
                        TerminalFormat.seconds(clock.offset()),
                        TerminalFormat.seconds(clock.uncertainty())))
        .ifPresent(lines::add);
    return lines;
  }

  private static Optional<Percentiles> worst(List<Percentiles> all) {
    return all.stream()
        .filter(delays -> delays.count() > 0)
        .max(Comparator.comparingDouble(Percentiles::p99));
  }

  private static String percentiles(Percentiles delays) {
    return "median %s, 99%% within %s, at most %s"
        .formatted(
            TerminalFormat.seconds(delays.p50()),
            TerminalFormat.seconds(delays.p99()),
            TerminalFormat.seconds(delays.max()));
  }
}
