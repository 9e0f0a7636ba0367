package devsoa.worker.run;

import devsoa.engine.ModelNetwork;
import devsoa.engine.message.Tag;
import devsoa.worker.run.logical.LogicalPartition;
import devsoa.worker.run.logical.WrittenFileTracker;
import devsoa.worker.serialization.ModelSerializer;
import devsoa.worker.serialization.NoSnapshotException;
import devsoa.worker.serialization.RestoredModel;
import devsoa.worker.serialization.SavedState;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Takes and loads the snapshots of one run in a worker. Whatever goes wrong is a {@link
 * NoSnapshotException}, since the run can do without a snapshot.
 */
final class SnapshotHandler {
  private final ModelSerializer serializer;
  private final JvmLeakCheck leakCheck;
  private final WrittenFileTracker files;
  private final List<PrintStream> console = List.of(System.out, System.err);

  /** Must be created after the console is redirected, and before any code of the model runs. */
  SnapshotHandler(ModelSerializer serializer, JvmLeakCheck leakCheck, WrittenFileTracker files) {
    this.serializer = serializer;
    this.leakCheck = leakCheck;
    this.files = files;
  }

  /** This partition's part of a snapshot. Taking it does not change the model. */
  byte[] take(LogicalPartition partition, ModelNetwork network, Tag now) {
    if (!console.equals(List.of(System.out, System.err))) {
      throw new NoSnapshotException("the model has replaced System.out or System.err");
    }
    Optional<Thread> thread = leakCheck.modelThread();
    if (thread.isPresent()) {
      throw new NoSnapshotException("the model's thread " + thread.get().getName() + " is running");
    }
    // Every partition has the files of the last snapshot, so only the first saves them again.
    boolean withRestoredFiles = network.localPartition() == 0;
    return guarded(
        () ->
            serializer.packSnapshot(
                network, partition.save(now, files.changes(withRestoredFiles))));
  }

  /** The whole model from the parts of a snapshot. Also writes the model's files. */
  RestoredModel load(List<byte[]> parts) {
    return guarded(() -> withFiles(serializer.unpackSnapshot(parts)));
  }

  /** Writes the files that a model or a partition from a snapshot has come with. */
  RestoredModel withFiles(RestoredModel model) {
    SavedState state = model.state();
    if (state != null) {
      files.restore(state.files());
    }
    return model;
  }

  List<String> unchangedRestoredFiles() {
    return files.unchangedRestoredFiles();
  }

  private static <T> T guarded(Supplier<T> task) {
    try {
      return task.get();
    } catch (NoSnapshotException described) {
      throw described;
    } catch (OutOfMemoryError e) {
      throw new NoSnapshotException("a snapshot of the model does not fit in the worker's memory");
    } catch (RuntimeException | LinkageError e) {
      throw new NoSnapshotException("the model's state cannot be copied (" + e + ")");
    }
  }
}
