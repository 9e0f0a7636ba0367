package devsoa.experiments;

import devsoa.experiments.trials.Trial;
import devsoa.experiments.trials.TrialResult;
import devsoa.experiments.trials.TrialSource;
import devsoa.main.requests.LifecycleState;
import devsoa.main.requests.RunFailure;
import devsoa.main.storage.AppendOnlyLog;
import devsoa.main.storage.JsonCodec;
import devsoa.main.storage.RecordStore;
import devsoa.protocol.Failure.Blame;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One experiment. Its file of rows is the only account of which runs are done: a result is added
 * unless its run is there already, and a restart reads the file to see what is left.
 */
public final class ExperimentExecution implements TrialSource {
  private static final Logger LOG = LoggerFactory.getLogger(ExperimentExecution.class);
  private static final int PAGE_BYTES = 256 * 1024;

  /**
   * So many failures of this server with no row between them, and the experiment fails. Other
   * members' failures never end it, since this one can make their runs.
   */
  private static final int MOST_SPOILED = 30;

  /** Sends a model to a server that may take part, or says that it may not. */
  interface ServerAdmission {
    boolean enlist(ExperimentRecord experiment, String server);
  }

  /** Rows, and where the next ones start. */
  public record RowPage(List<ResultRow> rows, long cursor, boolean done) {}

  private final Path recordFile;
  private final AppendOnlyLog rows;
  private final String self;
  private final ServerAdmission recruiter;
  private final ExperimentStatistics tally;
  private final Map<String, String> troubles = new LinkedHashMap<>();
  private final CompletableFuture<Void> over = new CompletableFuture<>();
  private final long resumedAt = System.nanoTime();
  private final int rowsAtResume;
  private volatile ExperimentRecord record;
  private int spoiled;

  ExperimentExecution(
      ExperimentRecord record, RecordStore shelf, String self, ServerAdmission recruiter)
      throws IOException {
    this.self = self;
    this.record = record;
    this.recruiter = recruiter;
    recordFile = shelf.recordFile(record.id());
    rows = AppendOnlyLog.open(shelf.folder(record.id()).resolve("rows.jsonl"));
    tally = new ExperimentStatistics(record.design());
    if (record.state().hasEnded()) {
      rows.seal();
      over.complete(null);
    } else {
      rows.scan(lines -> JsonCodec.parseLines(lines, ResultRow.class).forEach(tally::add));
    }
    rowsAtResume = tally.rows();
    if (rowsAtResume == total()) {
      end(LifecycleState.FINISHED, null);
    }
  }

  @Override
  public String id() {
    return record.id();
  }

  @Override
  public int total() {
    return record.design().total();
  }

  @Override
  public synchronized boolean needs(int run) {
    return !over.isDone() && run >= 1 && run <= total() && !tally.has(run);
  }

  @Override
  public Trial trial(int run) {
    ExperimentDesign design = record.design();
    return new Trial(id(), run, record.subject(), design.argsOf(run), design.seedOf(run));
  }

  @Override
  public boolean enlist(String server) {
    try {
      return recruiter.enlist(record, server);
    } catch (RuntimeException e) {
      spoil(server, RunFailure.of(e).message());
      return false;
    }
  }

  @Override
  public synchronized void report(TrialResult attempt) {
    if (!needs(attempt.run())) {
      return;
    }
    RunFailure problem = attempt.problem();
    if (problem == null || problem.blame() == Blame.MODEL) {
      keep(attempt, problem == null ? null : problem.message());
    } else if (problem.blame() == Blame.USAGE) {
      end(LifecycleState.FAILED, problem);
    } else {
      spoil(attempt.server(), problem.message());
    }
  }

  private void keep(TrialResult attempt, @Nullable String error) {
    ExperimentDesign design = record.design();
    int run = attempt.run();
    ResultRow row =
        new ResultRow(
            run,
            design.replicationOf(run),
            design.seedOf(run),
            design.valuesOf(design.settingOf(run)),
            attempt.server(),
            attempt.iterations(),
            attempt.endTime(),
            new TreeMap<>(attempt.outputs()),
            error);
    try {
      rows.append(JsonCodec.toLine(row));
    } catch (IOException e) {
      end(LifecycleState.FAILED, RunFailure.of(e));
      return;
    }
    spoiled = 0;
    tally.add(row);
    if (tally.rows() == total()) {
      end(LifecycleState.FINISHED, null);
    }
  }

  private synchronized void spoil(String server, String why) {
    String trouble = "Server " + server + " could not make some runs. " + why;
    if (troubles.putIfAbsent(server, trouble) == null) {
      LOG.warn("Experiment {}: {}", id(), trouble);
    }
    if (server.equals(self) && ++spoiled >= MOST_SPOILED) {
      end(LifecycleState.FAILED, new RunFailure(Blame.FARM, "The runs cannot be made. " + why));
    }
  }

  @Override
  public CompletableFuture<Void> over() {
    return over;
  }

  /** Without the summary so far, and so without its cost. */
  ExperimentRecord record() {
    return record;
  }

  public synchronized ExperimentRecord status() {
    if (record.state().hasEnded()) {
      return record;
    }
    int made = tally.rows() - rowsAtResume;
    double seconds = (System.nanoTime() - resumedAt) / 1e9;
    Double left = made == 0 ? null : seconds / made * (total() - tally.rows());
    return record.with(LifecycleState.RUNNING, summary(), left, null);
  }

  private ExperimentSummary summary() {
    return tally.summary(List.copyOf(troubles.values()));
  }

  public RowPage read(long cursor, Duration patience) throws IOException, InterruptedException {
    AppendOnlyLog.Page page = rows.read(cursor, PAGE_BYTES, patience);
    // A shutdown seals the rows of an experiment that has more to come.
    boolean done = page.done() && record.state().hasEnded();
    return new RowPage(JsonCodec.parseLines(page.lines(), ResultRow.class), page.cursor(), done);
  }

  public void cancel() {
    end(LifecycleState.CANCELLED, null);
  }

  synchronized void end(LifecycleState state, @Nullable RunFailure problem) {
    if (over.isDone()) {
      return;
    }
    record = record.with(state, summary(), null, problem);
    LOG.info("Experiment {}: {} with {} of {} runs", id(), state.label(), tally.rows(), total());
    try {
      rows.sync();
      JsonCodec.writeAtomically(recordFile, record);
    } catch (IOException e) {
      LOG.error("Experiment {}: its end cannot be stored, so a restart will resume it", id(), e);
    }
    try {
      rows.seal();
    } catch (IOException e) {
      LOG.error("Experiment {}: its rows did not close", id(), e);
    }
    over.complete(null);
  }

  /** Stops the work but leaves it under way on disk, for the next start to resume. */
  synchronized void suspend() throws IOException {
    over.complete(null);
    rows.sync();
    rows.seal();
  }
}
