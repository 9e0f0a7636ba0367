package devsoa.swing.state;

import devsoa.client.results.CompilationInfo;
import devsoa.client.results.ExperimentStatus;
import devsoa.client.results.RunState;
import devsoa.client.results.RunStatus;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.rundata.ModelTree;
import java.util.Optional;

/**
 * What is going on, in a few words and a line of detail.
 *
 * @param progress from 0 to 1; NaN if unknown; negative if nothing is under way
 */
public record StatusText(String title, String detail, Tone tone, double progress) {
  /** How the news should look. */
  public enum Tone {
    PLAIN,
    GOOD,
    BAD
  }

  private static final double IDLE = -1;

  public static StatusText of(DesktopController bench) {
    BuildPipeline build = bench.build();
    Optional<RunSession> session = bench.session();
    if (bench.liveSession().isPresent()) {
      return of(session.orElseThrow());
    } else if (bench.isPreparing()) {
      return new StatusText(preparation(bench), "", Tone.PLAIN, Double.NaN);
    } else if (bench.experiment().isBusy()) {
      ExperimentStatus status = bench.experiment().status();
      return status == null
          ? new StatusText("Starting the experiment…", "", Tone.PLAIN, Double.NaN)
          : new StatusText(
              "Experiment",
              ExperimentSession.summary(status),
              Tone.PLAIN,
              status.done() / (double) status.total());
    } else if (build.status(BuildPipeline.Step.COMPILE) == BuildPipeline.StepStatus.FAILED
        && !build.hasFailed()) {
      long errors = build.diagnostics().stream().filter(CompilationInfo.Diagnostic::error).count();
      String detail = DisplayFormat.count(errors, "error") + ", listed under Problems";
      return new StatusText("Does not compile", detail, Tone.BAD, IDLE);
    } else if (session.isPresent() && bench.showsRun()) {
      return of(session.get());
    } else if (build.hasFailed()) {
      return new StatusText("Cannot run", build.problem(), Tone.BAD, IDLE);
    } else if (!bench.setup().hasModel()) {
      return new StatusText("No model", "Open one to begin", Tone.PLAIN, IDLE);
    } else if (!bench.setup().missingArguments().isEmpty()) {
      return new StatusText("Needs arguments", bench.setup().missingArguments(), Tone.PLAIN, IDLE);
    }
    ModelTree tree = build.tree();
    String detail =
        tree == null
            ? "Run uploads and compiles it first"
            : DisplayFormat.count(Math.max(1, tree.size() - 1), "component")
                + " on "
                + DisplayFormat.count(tree.servers().size(), "server");
    return new StatusText("Ready to run", detail, Tone.PLAIN, IDLE);
  }

  private static String preparation(DesktopController bench) {
    if (bench.servers().isStarting()) {
      return "Starting local servers…";
    } else if (!bench.build().isBusy()) {
      return "Starting…";
    }
    return switch (bench.build().step()) {
      case UPLOAD -> "Uploading…";
      case COMPILE -> "Compiling…";
      case PLACE -> "Building the model…";
    };
  }

  private static StatusText of(RunSession run) {
    RunStatus status = run.status();
    RunStatus.Waiting waiting = status.waiting();
    String detail = "Time " + DisplayFormat.rounded(run.time());
    if (!run.isRealTime()) {
      detail += "  ·  " + DisplayFormat.count(status.iterations(), "iteration");
    }
    if (!waiting.servers().isEmpty() && waiting.seconds() >= 2) {
      detail += "  ·  waiting for " + String.join(", ", waiting.servers());
    }
    if (status.state() == RunState.FINISHED) {
      double seconds = status.seconds().simulate();
      detail +=
          "  ·  "
              + (seconds < 1
                  ? DisplayFormat.millis(seconds)
                  : Math.round(seconds * 10) / 10.0 + " s");
    }
    if (!run.isLive() && run.isLoading()) {
      return new StatusText("Reading the results…", detail, Tone.PLAIN, Double.NaN);
    }
    return switch (status.state()) {
      case QUEUED ->
          new StatusText("Queued", "Position " + waiting.queuePosition(), Tone.PLAIN, Double.NaN);
      case STARTING -> new StatusText("Starting…", "", Tone.PLAIN, Double.NaN);
      case RUNNING ->
          new StatusText(
              run.isRealTime() ? "Running in real time" : "Running",
              detail,
              Tone.PLAIN,
              run.progress());
      case PAUSED ->
          new StatusText(
              "Paused", detail, Tone.PLAIN, Double.isNaN(run.progress()) ? IDLE : run.progress());
      case FINISHED -> new StatusText("Finished", detail, Tone.GOOD, IDLE);
      case FAILED -> new StatusText("Failed", detail, Tone.BAD, IDLE);
      case CANCELLED -> new StatusText("Cancelled", detail, Tone.PLAIN, IDLE);
    };
  }
}
