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
      return busy(preparationTitle(controller), "");
    } else if (controller.experiment().isBusy()) {
      ExperimentStatus status = controller.experiment().status();
      return status == null
          ? busy("Starting the experiment…", "")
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
      return idle("No model", "Open one to begin");
    } else if (!controller.setup().missingArguments().isEmpty()) {
      return idle("Needs arguments", controller.setup().missingArguments());
    }
    ModelTree tree = build.tree();
    String detail =
        tree == null
            ? "Run uploads and compiles it first"
            : DisplayFormat.count(Math.max(1, tree.size() - 1), "component")
                + " on "
                + DisplayFormat.count(tree.servers().size(), "server");
    return idle("Ready to run", detail);
  }

  private static StatusText busy(String title, String detail) {
    return new StatusText(title, detail, Tone.PLAIN, Double.NaN);
  }

  private static StatusText idle(String title, String detail) {
    return new StatusText(title, detail, Tone.PLAIN, IDLE);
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
      String duration =
          seconds < 1 ? DisplayFormat.millis(seconds) : Math.round(seconds * 10) / 10.0 + " s";
      detail += "  ·  " + duration;
    }
    if (!run.isLive() && run.isLoading()) {
      return busy("Reading the results…", detail);
    }
    return switch (status.state()) {
      case QUEUED -> busy("Queued", "Position " + waiting.queuePosition());
      case STARTING -> busy("Starting…", "");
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
      case CANCELLED -> idle("Cancelled", detail);
    };
  }
}
