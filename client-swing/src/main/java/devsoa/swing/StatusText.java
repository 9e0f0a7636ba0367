package devsoa.swing;

import devsoa.client.results.CompilationInfo;
import devsoa.client.results.ExperimentStatus;
import devsoa.client.results.RunState;
import devsoa.client.results.RunStatus;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.rundata.ModelTree;
import devsoa.swing.state.BuildPipeline;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.ExperimentSession;
import devsoa.swing.state.RunSession;
import devsoa.swing.widgets.Palette;
import java.util.Optional;

/**
 * The status in the toolbar: a title, a line of detail and the progress.
 *
 * @param tone the colour of the title
 * @param progress from 0 to 1; NaN if unknown; negative if nothing is in progress
 */
record StatusText(String title, String detail, Palette tone, double progress) {
  private static final double IDLE = -1;

  static StatusText of(DesktopController controller) {
    BuildPipeline build = controller.build();
    Optional<RunSession> session = controller.session();
    if (controller.liveSession().isPresent()) {
      return of(session.orElseThrow());
    } else if (controller.isPreparing()) {
      return busy(preparationTitle(controller), "");
    } else if (controller.experiment().isBusy()) {
      ExperimentStatus status = controller.experiment().status();
      if (status == null) {
        return busy("Starting the experiment…", "");
      }
      double progress = status.done() / (double) status.total();
      return new StatusText(
          "Experiment", ExperimentSession.summary(status), Palette.TEXT, progress);
    } else if (build.status(BuildPipeline.Step.COMPILE) == BuildPipeline.StepStatus.FAILED
        && !build.hasFailed()) {
      long errors = CompilationInfo.countErrors(build.diagnostics());
      String detail = DisplayFormat.count(errors, "error") + ", listed under Problems";
      return new StatusText("Does not compile", detail, Palette.BAD, IDLE);
    } else if (session.isPresent() && controller.showsRun()) {
      return of(session.get());
    } else if (build.hasFailed()) {
      return new StatusText("Cannot run", build.problem(), Palette.BAD, IDLE);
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
    return idle(controller.setup().isResuming() ? "Ready to resume" : "Ready to run", detail);
  }

  private static StatusText busy(String title, String detail) {
    return new StatusText(title, detail, Palette.TEXT, Double.NaN);
  }

  private static StatusText idle(String title, String detail) {
    return new StatusText(title, detail, Palette.TEXT, IDLE);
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
    if (run.isRecovering()) {
      return new StatusText("Recovering…", detail, Palette.WARNING, Double.NaN);
    }
    String running = run.isRealTime() ? "Running in real time" : "Running";
    double progress = run.progress();
    return switch (status.state()) {
      case QUEUED -> busy("Queued", "Position " + waiting.queuePosition());
      case STARTING -> busy(run.isResuming() ? "Resuming…" : "Starting…", "");
      case RUNNING -> new StatusText(running, detail, Palette.TEXT, progress);
      case PAUSED ->
          new StatusText("Paused", detail, Palette.TEXT, Double.isNaN(progress) ? IDLE : progress);
      case FINISHED -> new StatusText("Finished", detail, Palette.GOOD, IDLE);
      case FAILED -> new StatusText("Failed", detail, Palette.BAD, IDLE);
      case CANCELLED -> idle("Cancelled", detail);
    };
  }
}
