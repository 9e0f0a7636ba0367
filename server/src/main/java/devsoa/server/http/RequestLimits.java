package devsoa.server.http;

import devsoa.simulation.WorkerLimits;
import devsoa.uploads.UploadLimits;

/**
 * The limits on one HTTP request.
 *
 * @param maxBytes the size of the body, in which base64 makes files and messages a third larger
 * @param maxXmlDepth how deeply elements may nest
 */
public record RequestLimits(long maxBytes, int maxXmlDepth) {

  public static final RequestLimits DEFAULT =
      largeEnoughFor(UploadLimits.DEFAULT, WorkerLimits.DEFAULT);

  /** An upload has three elements for each file. */
  static final int MAX_XML_ELEMENTS = 5_000_000;

  public RequestLimits {
    if (maxBytes < 1 << 12 || maxXmlDepth < 8) {
      throw new IllegalArgumentException("A request needs at least 4 KiB, and an XML depth of 8.");
    }
  }

  /** Limits that let the largest upload and the largest message through. */
  public static RequestLimits largeEnoughFor(UploadLimits uploads, WorkerLimits workers) {
    return new RequestLimits(Math.max(uploads.maxBytes(), workers.messageBytes()) / 2 * 3, 32);
  }
}
