package devsoa.worker.protocol;

import java.io.IOException;

/** Bytes that are not a frame, or a frame that is too large. */
public final class DamagedFrame extends IOException {
  public DamagedFrame(String message) {
    super(message);
  }

  DamagedFrame(String message, Throwable cause) {
    super(message, cause);
  }
}
