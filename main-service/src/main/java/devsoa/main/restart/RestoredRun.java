package devsoa.main.restart;

import devsoa.main.history.Checkpoint;
import devsoa.main.history.LiveInput;
import devsoa.main.history.RunHistory;
import devsoa.main.history.Snapshot;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RunSpec;
import devsoa.wsdl.ServerAddress;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A run that an earlier process left unfinished, read from its journal and ready to be queued. */
public record RestoredRun(RunSpec spec, RunJournal journal) {
  private static final int MAX_CRASHES = 20;
  private static final int MAX_CRASHES_WITHOUT_PROGRESS = 5;
  private static final String STOPPED =
      "The coordinating server stopped while the run was under way";

  /**
   * Reads the journal in a run's folder, and truncates the run's output to what it has recorded.
   *
   * @throws RequestRefusedException if the run cannot go on; its journal is then deleted
   */
  public static RestoredRun read(Path folder, Path eventLog, Path consoleFile, ServerAddress self)
      throws IOException {
    JournalFiles files = new JournalFiles(folder);
    if (!files.exist()) {
      throw RequestRefusedException.farm(STOPPED + ": run it again.");
    }
    try {
      JournalFiles.Content stored = files.read();
      RestartState state = stored.state();
      truncate(eventLog, state.sizes.eventLog());
      truncate(consoleFile, state.sizes.consoleFile());
      countCrash(state);
      RunSpec spec = stored.request().continuing(state, checkpoint(stored, folder), self);
      files.commit(List.of(), state, false);
      return new RestoredRun(spec, new RunJournal(files, state, stored.entries()));
    } catch (IOException | RuntimeException e) {
      files.delete();
      throw RequestRefusedException.farm(
          STOPPED + ", and the run cannot go on, since " + e.getMessage() + ": run it again.");
    }
  }

  /** The run's snapshot, if it has one that is whole. */
  public Optional<Snapshot> snapshot() {
    return spec.resumption().flatMap(from -> from.checkpoint().snapshot());
  }

  /** A file is shorter than its recorded length only after a power failure or other damage. */
  private static void truncate(Path file, long length) throws IOException {
    try (RandomAccessFile output = new RandomAccessFile(file.toFile(), "rw")) {
      if (output.length() < length) {
        throw JournalFiles.damaged(file);
      }
      output.setLength(length);
    }
  }

  /** The run itself may be what crashes the server. */
  private static void countCrash(RestartState state) {
    if (state.executing) {
      state.executing = false;
      state.crashes++;
      state.crashesWithoutProgress++;
    }
    if (state.crashes >= MAX_CRASHES
        || state.crashesWithoutProgress >= MAX_CRASHES_WITHOUT_PROGRESS) {
      throw RequestRefusedException.farm(
          "the server has crashed " + state.crashes + " times during it");
    }
  }

  private static Checkpoint checkpoint(JournalFiles.Content stored, Path folder) {
    RestartState state = stored.state();
    List<LiveInput> inputs = new ArrayList<>(stored.request().savedInputs());
    for (JournalEntry entry : stored.entries()) {
      if (entry instanceof JournalEntry.Injected injected) {
        inputs.add(injected.input());
      }
    }
    Optional<Snapshot> snapshot = Optional.ofNullable(state.snapshot).flatMap(s -> s.in(folder));
    boolean lost = state.snapshot != null && snapshot.isEmpty();
    return new Checkpoint(
        new RunHistory(inputs, state.position, state.shown),
        snapshot,
        lost ? "its snapshot is missing or damaged" : "");
  }
}
