package devsoa.server.http;

import devsoa.simulation.WorkerLimits;
import devsoa.uploads.UploadLimits;

/**
 * What one HTTP request may be.
 *
 * @param maxBytes its size, in which files and messages count a third more than their own
 * @param maxXmlDepth how deeply its elements may nest
 */
public record RequestLimits(long maxBytes, int maxXmlDepth) {

  public static final RequestLimits DEFAULT = roomFor(UploadLimits.DEFAULT, WorkerLimits.DEFAULT);

  /** An upload has three elements for each file. */
  static final int MAX_XML_ELEMENTS = 5_000_000;

  public RequestLimits {
    if (maxBytes < 1 << 12 || maxXmlDepth < 8) {
      throw new IllegalArgumentException("A request needs at least 4 KiB, and an XML depth of 8.");
    }
  }

  /** Limits that let the largest upload and the largest message through. */
  public static RequestLimits roomFor(UploadLimits uploads, WorkerLimits workers) {
    return new RequestLimits(Math.max(uploads.maxBytes(), workers.messageBytes()) / 2 * 3, 32);
  }
}
