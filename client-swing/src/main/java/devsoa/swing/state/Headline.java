package devsoa.swing.state;

import devsoa.client.results.Compilation;
import devsoa.client.results.ExperimentStatus;
import devsoa.client.results.RunState;
import devsoa.client.results.RunStatus;
import devsoa.swing.record.Figures;
import devsoa.swing.record.ModelTree;
import java.util.Optional;

/**
 * What is going on, in a few words and a line of detail.
 *
 * @param progress from 0 to 1; NaN if unknown; negative if nothing is under way
 */
public record Headline(String title, String detail, Tone tone, double progress) {
  /** How the news should look. */
  public enum Tone {
    PLAIN,
    GOOD,
    BAD
  }

  private static final double IDLE = -1;

  public static Headline of(Workbench bench) {
    Build build = bench.build();
    Optional<RunSession> session = bench.session();
    if (bench.live().isPresent()) {
      return of(session.orElseThrow());
    } else if (bench.isPreparing()) {
      return new Headline(preparation(bench), "", Tone.PLAIN, Double.NaN);
    } else if (bench.experiment().isBusy()) {
      ExperimentStatus status = bench.experiment().status();
      return status == null
          ? new Headline("Starting the experiment…", "", Tone.PLAIN, Double.NaN)
          : new Headline(
              "Experiment",
              Experiment.summary(status),
              Tone.PLAIN,
              status.done() / (double) status.total());
    } else if (build.mark(Build.Step.COMPILE) == Build.Mark.FAILED && !build.isStuck()) {
      long errors = build.diagnostics().stream().filter(Compilation.Diagnostic::error).count();
      String detail = Figures.count(errors, "error") + ", listed under Problems";
      return new Headline("Does not compile", detail, Tone.BAD, IDLE);
    } else if (session.isPresent() && bench.showsRun()) {
      return of(session.get());
    } else if (build.isStuck()) {
      return new Headline("Cannot run", build.problem(), Tone.BAD, IDLE);
    } else if (!bench.setup().hasModel()) {
      return new Headline("No model", "Open one to begin", Tone.PLAIN, IDLE);
    } else if (!bench.setup().missingArguments().isEmpty()) {
      return new Headline("Needs arguments", bench.setup().missingArguments(), Tone.PLAIN, IDLE);
    }
    ModelTree tree = build.tree();
    String detail =
        tree == null
            ? "Run uploads and compiles it first"
            : Figures.count(Math.max(1, tree.size() - 1), "component")
                + " on "
                + Figures.count(tree.servers().size(), "server");
    return new Headline("Ready to run", detail, Tone.PLAIN, IDLE);
  }

  private static String preparation(Workbench bench) {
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

  private static Headline of(RunSession run) {
    RunStatus status = run.status();
    RunStatus.Waiting waiting = status.waiting();
    String detail = "Time " + Figures.brief(run.time());
    if (!run.isRealTime()) {
      detail += "  ·  " + Figures.count(status.iterations(), "iteration");
    }
    if (!waiting.servers().isEmpty() && waiting.seconds() >= 2) {
      detail += "  ·  waiting for " + String.join(", ", waiting.servers());
    }
    if (status.state() == RunState.FINISHED) {
      double seconds = status.seconds().simulate();
      detail +=
          "  ·  "
              + (seconds < 1 ? Figures.millis(seconds) : Math.round(seconds * 10) / 10.0 + " s");
    }
    if (!run.isLive() && run.isLoading()) {
      return new Headline("Reading the results…", detail, Tone.PLAIN, Double.NaN);
    }
    return switch (status.state()) {
      case QUEUED ->
          new Headline("Queued", "Position " + waiting.queuePosition(), Tone.PLAIN, Double.NaN);
      case STARTING -> new Headline("Starting…", "", Tone.PLAIN, Double.NaN);
      case RUNNING ->
          new Headline(
              run.isRealTime() ? "Running in real time" : "Running",
              detail,
              Tone.PLAIN,
              run.progress());
      case PAUSED ->
          new Headline(
              "Paused", detail, Tone.PLAIN, Double.isNaN(run.progress()) ? IDLE : run.progress());
      case FINISHED -> new Headline("Finished", detail, Tone.GOOD, IDLE);
      case FAILED -> new Headline("Failed", detail, Tone.BAD, IDLE);
      case CANCELLED -> new Headline("Cancelled", detail, Tone.PLAIN, IDLE);
    };
  }
}
