package devsoa.main.restart;

import devsoa.main.history.Checkpoint;
import devsoa.main.history.LiveInput;
import devsoa.main.history.OutputMark;
import devsoa.main.history.Position;
import devsoa.main.history.Recovery;
import devsoa.main.history.Resumption;
import devsoa.main.history.Snapshot;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RunSpec;
import devsoa.main.storage.JsonCodec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Keeps on disk what a restarted server needs to continue one run. Each method stores its change
 * before it returns, so the process may be killed at any moment. Thread-safe.
 *
 * <p>A journal that is not {@link #isActive active} stores nothing. One that is {@link #suspend
 * suspended} refuses every change, so that the run shows no output that the journal lacks.
 */
public final class RunJournal {
  private final RestartState state;
  private final List<JournalEntry> earlierEntries;
  private volatile @Nullable JournalFiles files;
  private volatile boolean suspended;

  RunJournal(@Nullable JournalFiles files, RestartState state, List<JournalEntry> earlierEntries) {
    this.files = files;
    this.state = state;
    this.earlierEntries = earlierEntries;
  }

  /** Builds the serializers, which is slow on first use. */
  public static void warmUp() {
    JsonCodec.prepare(StoredRequest.class);
    JsonCodec.prepare(RestartState.class);
  }

  /** The journal of a run that a restart does not continue. */
  public static RunJournal inactive() {
    return new RunJournal(null, new RestartState(), List.of());
  }

  /** Stores a new run. It is inactive in real time, and if a lost server is to fail the run. */
  public static RunJournal create(Path folder, RunSpec spec) throws IOException {
    if (spec.options().realTime() || spec.options().failOnServerLoss()) {
      return inactive();
    }
    RestartState state = new RestartState();
    state.servers = spec.serverNames();
    state.paused = spec.options().startPaused();
    state.watching = spec.options().watch();
    Optional<Checkpoint> from = spec.resumption().map(Resumption::checkpoint);
    if (from.isPresent()) {
      state.position = from.get().history().position();
      state.shown = from.get().history().shown();
      Optional<Snapshot> snapshot = from.get().snapshot();
      state.snapshot = snapshot.isPresent() ? StoredSnapshot.of(snapshot.get()) : null;
    }
    JournalFiles files = new JournalFiles(folder);
    files.commit(List.of(StoredRequest.of(spec)), state, false);
    return new RunJournal(files, state, List.of());
  }

  /** Whether the run would go on after a restart. */
  public boolean isActive() {
    return files != null;
  }

  public boolean isSuspended() {
    return suspended;
  }

  /** The entries that were stored before this process started. */
  public List<JournalEntry> earlierEntries() {
    return earlierEntries;
  }

  public synchronized OutputSizes sizes() {
    return state.sizes;
  }

  /** The run has left the queue, so a crash of the server counts against it. */
  public synchronized void recordExecuting() {
    state.executing = true;
    commit(List.of(), false);
  }

  /**
   * Records output that has been written, and that no reader has seen yet.
   *
   * @param end null if the console and the trace have not grown
   */
  public synchronized void recordOutput(
      OutputSizes sizes, @Nullable OutputMark end, List<JournalEntry> entries) {
    state.sizes = sizes;
    state.shown = end == null ? state.shown : end;
    commit(entries, false);
  }

  public synchronized void recordPosition(Position position) {
    state.position = position;
    state.crashesWithoutProgress = 0;
    commit(List.of(), false);
  }

  /** Forces the input to disk, since the user is about to get its receipt. */
  public synchronized void recordInput(LiveInput input) {
    commit(List.of(new JournalEntry.Injected(input)), true);
  }

  public synchronized void recordRecovery(Recovery recovery) {
    commit(List.of(new JournalEntry.Recovered(recovery)), false);
  }

  public void recordSnapshot(Snapshot snapshot) {
    if (isActive()) {
      try {
        recordSnapshot(StoredSnapshot.of(snapshot));
      } catch (IOException e) {
        discardAfter(e);
      }
    }
  }

  private synchronized void recordSnapshot(StoredSnapshot snapshot) {
    state.snapshot = snapshot;
    commit(List.of(), false);
  }

  public synchronized void recordServers(List<String> servers) {
    state.servers = servers;
    commit(List.of(), false);
  }

  public synchronized void recordPaused(boolean paused) {
    state.paused = paused;
    commit(List.of(), false);
  }

  public synchronized void recordWatching(boolean watching) {
    state.watching = watching;
    commit(List.of(), false);
  }

  /** Leaves the files as they are for the next start, unless the journal is inactive. */
  public synchronized void suspend() {
    if (!suspended) {
      state.executing = false;
      commit(List.of(), false);
      suspended = isActive();
    }
  }

  /** Throws if the journal is suspended. */
  public void requireNotSuspended() {
    if (suspended) {
      throw RequestRefusedException.farm(
          "The coordinating server is stopping. The run goes on when the server starts again.");
    }
  }

  /** Deletes the files and makes the journal inactive, unless it is suspended. */
  public synchronized void discard() {
    JournalFiles stored = files;
    if (stored != null && !suspended) {
      files = null;
      try {
        stored.delete();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void commit(List<JournalEntry> entries, boolean sync) {
    requireNotSuspended();
    JournalFiles stored = files;
    if (stored != null) {
      try {
        stored.commit(entries, state, sync);
      } catch (IOException e) {
        discardAfter(e);
      }
    }
  }

  /** The run itself can go on without its journal. */
  private void discardAfter(IOException failure) {
    LoggerFactory.getLogger(RunJournal.class)
        .warn(
            "A run will not outlast a restart: its journal cannot be written ({})",
            failure.toString());
    discard();
  }
}
