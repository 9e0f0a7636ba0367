package devsoa.worker.run.partition;

import devsoa.protocol.Frame;
import devsoa.protocol.codec.FrameCodec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Stands for the server's end of a worker's pipe: it decodes each frame when that is flushed. */
public final class FrameQueue extends ByteArrayOutputStream {
  public final BlockingQueue<Frame> frames = new LinkedBlockingQueue<>();

  @Override
  public void flush() throws IOException {
    byte[] frame = FrameCodec.read(new ByteArrayInputStream(toByteArray()), Integer.MAX_VALUE);
    reset();
    frames.add(FrameCodec.decodeFrame(Frame.class, frame));
  }

  /** Waits for the next frame of that type, and discards other frames before it. */
  public <T extends Frame> T next(Class<T> type) throws InterruptedException {
    Frame frame = frames.take();
    while (!type.isInstance(frame)) {
      frame = frames.take();
    }
    return type.cast(frame);
  }
}
