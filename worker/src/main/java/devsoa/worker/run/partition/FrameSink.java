package devsoa.worker.run.partition;

import devsoa.protocol.Frame;

/** Takes the frames that a worker sends to its server. */
@FunctionalInterface
public interface FrameSink {
  /** Sends a frame, and returns its encoded length in bytes. */
  int send(Frame frame);
}
