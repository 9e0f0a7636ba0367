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

/** Runs compilations, a few at a time, each within the time limit and on a deep stack. */
public final class CompileExecutor {
  /** The compiler recurses once for each term of an expression and each {@code else if}. */
  private static final long STACK_BYTES = 64L << 20;

  private final Semaphore turns =
      new Semaphore(Math.max(2, Runtime.getRuntime().availableProcessors()), true);
  private final Duration limit;

  public interface Work<T> {
    /** Checks the deadline often: a thread cannot be stopped from outside. */
    T run(CompileDeadline deadline) throws IOException;
  }

  public CompileExecutor(Duration limit) {
    this.limit = limit;
  }

  public <T> T run(Work<T> work) throws IOException {
    try {
      turns.acquire();
      try {
        return await(work, new CompileDeadline(limit));
      } finally {
        turns.release();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("compiling was interrupted");
    }
  }

  private static <T> T await(Work<T> work, CompileDeadline deadline)
      throws IOException, InterruptedException {
    FutureTask<T> task = new FutureTask<>(() -> work.run(deadline));
    Thread thread = new Thread(null, task, "compiler", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(TimeUnit.NANOSECONDS.convert(deadline.left()), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw deadline.exceeded();
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      if (cause instanceof IOException failure) {
        throw failure;
      }
      if (cause instanceof UncheckedIOException failure) {
        throw failure.getCause();
      }
      throw cause instanceof UploadException refusal ? refusal : crashed(e);
    }
  }

  private static UploadException crashed(ExecutionException e) {
    if (e.getCause() instanceof OutOfMemoryError) {
      return new UploadException(
          Reason.LIMIT,
          "The server ran out of memory while compiling. Upload less, or give it a larger heap.",
          e);
    }
    if (e.getCause() instanceof StackOverflowError) {
      return new UploadException(
          Reason.COMPILE_FAILED,
          "The sources are nested too deeply to compile. Split the longest expression.",
          e);
    }
    return new UploadException(
        Reason.COMPILE_FAILED,
        "The compiler failed on this model (" + e.getCause() + "). Please report it as a bug.",
        e);
  }
}
