package devsoa.simulation;

import java.util.concurrent.ThreadFactory;

/** Thread factories for named daemon threads, which do not keep the JVM from exiting. */
public final class DaemonThreads {
  private DaemonThreads() {}

  public static ThreadFactory named(String name) {
    return task -> {
      Thread thread = new Thread(task, "devsoa-" + name);
      thread.setDaemon(true);
      return thread;
    };
  }
}
