package devsoa.api;

import GenCol.entity;
import devsoa.engine.ExternalInput;
import java.io.IOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/** Runs one driver: a thread that listens, and one that sends, so that neither stalls the run. */
final class DriverThreads implements Driver.Inlet {
  /** A driver that falls this far behind holds its model back. */
  private static final int BACKLOG = 10_000;

  private static final long CLOSING_SECONDS = 2;

  private final Driver driver;
  private final ExternalInput door;
  private final String title;
  private final BlockingQueue<Action> sends = new ArrayBlockingQueue<>(BACKLOG);
  private final Action last = () -> {};
  private final Thread sender = new Thread(this::openAndSend, "driver-send");
  private final Thread listener = new Thread(this::listen, "driver-listen");
  private volatile boolean closing;

  private interface Action {
    void run() throws IOException, InterruptedException;
  }

  DriverThreads(Driver driver, ExternalInput door) {
    this.driver = driver;
    this.door = door;
    title = "driver " + driver.getClass().getName();
    sender.setDaemon(true);
    listener.setDaemon(true);
  }

  void start() {
    sender.start();
  }

  void send(String port, entity value) {
    try {
      sends.put(() -> driver.send(port, value));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      warn("was not given " + value.getName() + ", as the run was interrupted");
    }
  }

  /** Lets the sends so far go out, and closes the driver. */
  void finish() {
    try {
      if (sends.offer(last, CLOSING_SECONDS, TimeUnit.SECONDS)) {
        TimeUnit.SECONDS.timedJoin(sender, CLOSING_SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (sender.isAlive()) {
      warn("had not sent everything when its model ended");
    }
    closing = true;
    sender.interrupt();
    listener.interrupt();
    attempt("close", driver::close);
    door.close();
  }

  @Override
  public void deliver(String port, entity value) {
    door.deliver(port, value);
  }

  @Override
  public void warn(String message) {
    door.warn(title + ": " + message);
  }

  private void openAndSend() {
    boolean open = attempt("open", driver::open);
    if (open) {
      listener.start();
    } else {
      door.close();
    }
    try {
      for (Action send = sends.take(); send != last; send = sends.take()) {
        if (open) {
          attempt("send", send);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void listen() {
    attempt("listen", () -> driver.listen(this));
    door.close();
  }

  private boolean attempt(String method, Action action) {
    try {
      action.run();
      return true;
    } catch (IOException | InterruptedException e) {
      // Closing is what ends a blocked read, so its complaint is no news.
      if (!closing || method.equals("close")) {
        warn(method + " failed: " + e);
      }
    } catch (Throwable thrown) {
      door.fail(thrown);
    }
    return false;
  }
}
