package devsoa.protocol.codec;

import java.io.IOException;

/** Bytes that are not a frame, or a frame that is too large. */
public final class DamagedFrameException extends IOException {
  public DamagedFrameException(String message) {
    super(message);
  }

  DamagedFrameException(String message, Throwable cause) {
    super(message, cause);
  }
}
