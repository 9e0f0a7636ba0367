package devsoa.simulation;

import java.util.concurrent.ThreadFactory;

/** Named threads that never keep a JVM from ending. */
public final class DaemonThreads {
  private DaemonThreads() {}

  public static ThreadFactory named(String name) {
    return task -> {
      Thread thread = new Thread(task, "devsoa-" + name);
      thread.setDaemon(true);
      return thread;
    };
  }

  /** For a thread that was told to stop waiting; it keeps its interrupt. */
  public static FarmException interrupted() {
    Thread.currentThread().interrupt();
    return new FarmException.ServerLost("The run was interrupted while it waited for a server.");
  }
}
