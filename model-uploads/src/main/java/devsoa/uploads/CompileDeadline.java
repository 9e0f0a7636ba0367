package devsoa.uploads;

import java.math.BigDecimal;
import java.time.Duration;

/** The time limit of one compilation, which the compiler checks as it works. */
public final class CompileDeadline {
  private final Duration limit;
  private final long start = System.nanoTime();

  public CompileDeadline(Duration limit) {
    this.limit = limit;
  }

  public Duration remaining() {
    return limit.minusNanos(System.nanoTime() - start);
  }

  public void check() {
    if (remaining().isNegative()) {
      throw exceeded();
    }
  }

  public UploadException exceeded() {
    String seconds = BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString();
    return new UploadException(
        UploadException.Reason.LIMIT,
        "Compiling took longer than this server's limit of "
            + seconds
            + " s. Upload less, or ask its operator to raise the limit.");
  }
}
