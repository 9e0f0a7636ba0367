package devsoa.worker.run.partition;

/** Makes the threads that model code runs on. */
public final class ModelThreadFactory {
  public static final String NAME = "devsoa-model";

  /** Enough for a recursive constructor or a long linked list; endless recursion fails soon. */
  private static final long STACK_BYTES = 64L << 20;

  private ModelThreadFactory() {}

  public static Thread create(Runnable task) {
    return new Thread(null, task, NAME, STACK_BYTES);
  }
}
