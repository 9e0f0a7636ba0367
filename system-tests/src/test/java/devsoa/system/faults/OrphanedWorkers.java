package devsoa.system.faults;

import devsoa.system.harness.Eventually;
import java.util.List;

/** Watches workers whose server has died. */
final class OrphanedWorkers {
  private OrphanedWorkers() {}

  static void awaitGone(List<ProcessHandle> workers) {
    Eventually.holds(
        () -> workers.stream().noneMatch(OrphanedWorkers::isRunning), () -> "the workers to end");
  }

  /** An orphan that nobody has reaped still counts as alive, but has no command any more. */
  static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }
}
