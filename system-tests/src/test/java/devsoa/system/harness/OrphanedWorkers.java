package devsoa.system.harness;

import java.util.List;

/** Watches workers whose server has died. */
public final class OrphanedWorkers {
  private OrphanedWorkers() {}

  public static void awaitGone(List<ProcessHandle> workers) {
    Eventually.holds(
        () -> workers.stream().noneMatch(OrphanedWorkers::isRunning), () -> "the workers to end");
  }

  /** An orphan that nobody has reaped still counts as alive, but has no command any more. */
  public static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }
}
