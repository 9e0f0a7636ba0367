package devsoa.uploads.compiler;

import devsoa.uploads.CompileDeadline;
import devsoa.uploads.UploadException;
import devsoa.uploads.UploadException.Reason;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs a bounded number of compilations at once, each with a time limit and a large stack. */
public final class CompileExecutor {
  /** The compiler recurses once for each term of an expression and each {@code else if}. */
  private static final long STACK_BYTES = 64L << 20;

  private final Semaphore permits =
      new Semaphore(Math.max(2, Runtime.getRuntime().availableProcessors()), true);
  private final Duration limit;

  public interface Task<T> {
    /** Must check the deadline often, because a thread cannot be stopped from outside. */
    T run(CompileDeadline deadline) throws IOException;
  }

  public CompileExecutor(Duration limit) {
    this.limit = limit;
  }

  public <T> T run(Task<T> task) throws IOException {
    try {
      permits.acquire();
      try {
        return await(task, new CompileDeadline(limit));
      } finally {
        permits.release();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("compiling was interrupted");
    }
  }

  private static <T> T await(Task<T> task, CompileDeadline deadline)
      throws IOException, InterruptedException {
    FutureTask<T> future = new FutureTask<>(() -> task.run(deadline));
    Thread thread = new Thread(null, future, "compiler", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return future.get(TimeUnit.NANOSECONDS.convert(deadline.remaining()), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw deadline.exceeded();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      if (e.getCause() instanceof UncheckedIOException failure) {
        throw failure;
      }
      throw e.getCause() instanceof UploadException rejection ? rejection : crashed(e);
    }
  }

  private static UploadException crashed(ExecutionException e) {
    if (e.getCause() instanceof OutOfMemoryError) {
      String message =
          "The server ran out of memory while compiling. Upload less, or give it a larger heap.";
      return new UploadException(Reason.LIMIT, message, e);
    }
    String message =
        e.getCause() instanceof StackOverflowError
            ? "The sources are nested too deeply to compile. Split the longest expression."
            : "The compiler failed on this model ("
                + e.getCause()
                + "). Please report it as a bug.";
    return new UploadException(Reason.COMPILE_FAILED, message, e);
  }
}
