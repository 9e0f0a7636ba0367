package devsoa.uploads;

import java.time.Duration;

/**
 * The limits on one user's uploads, compilations and stored models.
 *
 * @param maxBytes the size of one upload, as sent and also unzipped
 * @param maxFiles the files of one upload, as sent and also unzipped
 * @param compileTime the longest that one compilation may take
 * @param keptModels models kept per user; beyond it the least recently used are removed
 * @param keptBytes disk space per user for models and their builds, freed in the same way
 */
public record UploadLimits(
    long maxBytes, int maxFiles, Duration compileTime, int keptModels, long keptBytes) {
  public static final UploadLimits DEFAULT =
      new UploadLimits(256L << 20, 100_000, Duration.ofMinutes(5), 200, 4L << 30);

  public UploadLimits {
    if (maxBytes < 1 || maxFiles < 1 || keptModels < 1 || keptBytes < 1) {
      throw new IllegalArgumentException("Every upload limit must be at least 1.");
    }
    if (compileTime.isNegative() || compileTime.isZero()) {
      throw new IllegalArgumentException("The compile time limit must be above zero.");
    }
  }
}
