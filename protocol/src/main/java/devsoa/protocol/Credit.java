package devsoa.protocol;

/**
 * Flow control in real time: a receiver has taken data, so its sender may send as much again.
 *
 * <p>For each destination, a worker counts the {@linkplain #cost cost} of the data that it has sent
 * and has had no credit for, and sends more only while that is below {@link #WINDOW_BYTES}. Data is
 * a {@link PushFrame.Report}, charged by its encoded length, or a {@link PushFrame.Bundle}, charged
 * by the length of its payload. A bundle that holds only progress notes is free. A report of a
 * failure is charged, and is sent whatever the count.
 *
 * <p>So what a server has to buffer is bounded, and data never keeps a reply waiting on the
 * worker's pipe.
 *
 * @param partition on the way to a worker, the destination that took the data, or {@link
 *     #COORDINATOR} for reports; on the way from a worker, the partition that sent the data
 * @param bytes the total cost of the data taken
 */
public record Credit(int partition, long bytes) implements Frame {
  public static final int COORDINATOR = -1;
  public static final long WINDOW_BYTES = 4 << 20;

  /** Added to each frame's length, so that many small frames also fill the window. */
  private static final int OVERHEAD_BYTES = 128;

  public static long cost(int length) {
    return (long) length + OVERHEAD_BYTES;
  }
}
