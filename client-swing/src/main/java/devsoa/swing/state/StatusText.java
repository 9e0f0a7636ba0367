package devsoa.swing.state;

import devsoa.client.results.CompilationInfo;
import devsoa.client.results.ExperimentStatus;
import devsoa.client.results.RunState;
import devsoa.client.results.RunStatus;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.rundata.ModelTree;
import java.util.Optional;

/**
 * The status in the toolbar: a title, a line of detail and the progress.
 *
 * @param progress from 0 to 1; NaN if unknown; negative if nothing is in progress
 */
public record StatusText(String title, String detail, Tone tone, double progress) {
  /** Selects the colour of the title. */
  public enum Tone {
    PLAIN,
    GOOD,
    BAD
  }

  private static final double IDLE = -1;

  public static StatusText of(DesktopController controller) {
    BuildPipeline build = controller.build();
    Optional<RunSession> session = controller.session();
    if (controller.liveSession().isPresent()) {
      return of(session.orElseThrow());
    } else if (controller.isPreparing()) {
      return new StatusText(preparationTitle(controller), "", Tone.PLAIN, Double.NaN);
    } else if (controller.experiment().isBusy()) {
      ExperimentStatus status = controller.experiment().status();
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
    } else if (session.isPresent() && controller.showsRun()) {
      return of(session.get());
    } else if (build.hasFailed()) {
      return new StatusText("Cannot run", build.problem(), Tone.BAD, IDLE);
    } else if (!controller.setup().hasModel()) {
      return new StatusText("No model", "Open one to begin", Tone.PLAIN, IDLE);
    } else if (!controller.setup().missingArguments().isEmpty()) {
      return new StatusText(
          "Needs arguments", controller.setup().missingArguments(), Tone.PLAIN, IDLE);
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

  private static String preparationTitle(DesktopController controller) {
    if (controller.servers().isStarting()) {
      return "Starting local servers…";
    } else if (!controller.build().isBusy()) {
      return "Starting…";
    }
    return switch (controller.build().step()) {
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
