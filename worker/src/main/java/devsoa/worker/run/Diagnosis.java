package devsoa.worker.run;

import devsoa.engine.Atomic;
import devsoa.engine.BrokenRule;
import devsoa.engine.ModelFailure;
import devsoa.engine.Turn;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.protocol.Failure;
import devsoa.worker.protocol.Refusal;
import devsoa.worker.protocol.Stamp;
import java.util.Map;
import java.util.Optional;

/** Words each way in which a model can go wrong, naming the component and the line. */
final class Diagnosis {
  private final ModelLoader loader;
  private final Journal journal;
  private final Turn turn;

  Diagnosis(ModelLoader loader, Journal journal, Turn turn) {
    this.loader = loader;
    this.journal = journal;
    this.turn = turn;
  }

  Failure of(Throwable thrown) {
    if (thrown instanceof Refusal refusal) {
      return refusal.failure();
    }
    if (thrown instanceof ModelFailure failure) {
      Throwable cause = failure.getCause() == null ? failure : failure.getCause();
      Stamp stamp = journal.stamp(failure.tag(), failure.call(), failure.atomic());
      return new Failure(
          Failure.Blame.MODEL,
          failure.lead() + explain(cause) + loader.locate(cause),
          Optional.of(stamp));
    }
    if (thrown instanceof VirtualMachineError || !loader.locate(thrown).isEmpty()) {
      return blame(turn, "failed: " + explain(thrown) + loader.locate(thrown));
    }
    StackTraceElement[] frames = thrown.getStackTrace();
    return Failure.of(
        Failure.Blame.FARM,
        "A worker met a fault in devsoa itself: "
            + thrown
            + (frames.length == 0 ? "" : " at " + frames[0]));
  }

  Failure stuck(Turn slow, double seconds) {
    return blame(
        slow,
        "has not returned after "
            + seconds
            + " seconds, this server's limit for one call. Look for an endless loop, or ask the"
            + " operator to raise the limit."
            + locateThread(false));
  }

  /** Empty if no thread has called exit, and the worker is ending for another reason. */
  Optional<Failure> exit() {
    return Thread.getAllStackTraces().values().stream().anyMatch(Diagnosis::isExiting)
        ? Optional.of(blame(turn, "called System.exit, which ends the run." + locateThread(true)))
        : Optional.empty();
  }

  private Failure blame(Turn running, String what) {
    Atomic atomic = running.atomic();
    if (atomic == null) {
      return Failure.of(Failure.Blame.MODEL, "The model " + what);
    }
    return new Failure(
        Failure.Blame.MODEL,
        Watchdog.describe(running) + " " + what,
        Optional.of(journal.stamp(running.tag(), running.call(), atomic)));
  }

  private String locateThread(boolean exiting) {
    for (Map.Entry<Thread, StackTraceElement[]> thread : Thread.getAllStackTraces().entrySet()) {
      if (exiting
          ? isExiting(thread.getValue())
          : thread.getKey().getName().equals(ModelThreads.NAME)) {
        Throwable position = new Throwable();
        position.setStackTrace(thread.getValue());
        String lines = loader.locate(position);
        if (!lines.isEmpty()) {
          return lines;
        }
      }
    }
    return "";
  }

  private static boolean isExiting(StackTraceElement[] frames) {
    for (StackTraceElement frame : frames) {
      if (frame.getClassName().equals("java.lang.Runtime")
          && frame.getMethodName().equals("exit")) {
        return true;
      }
    }
    return false;
  }

  private static String explain(Throwable cause) {
    if (cause instanceof BrokenRule || cause instanceof Refusal) {
      return String.valueOf(cause.getMessage());
    }
    if (cause instanceof OutOfMemoryError) {
      return "it ran out of memory ("
          + cause
          + "). A worker's heap on this server is about "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MiB.";
    }
    return cause.toString();
  }
}
