package devsoa.worker.run.partition;

import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.Frame;
import devsoa.protocol.Reply;
import devsoa.protocol.codec.FrameCodec;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Writes frames to the worker's server, and ensures that each request gets one final reply. */
public final class FrameWriter implements FrameSink {
  private final OutputStream out;
  private final LongSupplier nanoClock;
  private final Runnable halt;
  private volatile int maxFrameBytes = Integer.MAX_VALUE;
  private boolean replyOwed;
  private long lastReplyAt;

  public FrameWriter(OutputStream out, LongSupplier nanoClock, Runnable halt) {
    this.out = out;
    this.nanoClock = nanoClock;
    this.halt = halt;
  }

  public int maxFrameBytes() {
    return maxFrameBytes;
  }

  public void setMaxFrameBytes(int bytes) {
    maxFrameBytes = bytes;
  }

  public synchronized void expectReply() {
    replyOwed = true;
    lastReplyAt = nanoClock.getAsLong();
  }

  /** Sends a reply. If no request is waiting, returns false without calling the supplier. */
  public synchronized boolean reply(Supplier<Reply> reply) {
    if (!replyOwed) {
      return false;
    }
    Reply built = reply.get();
    send(built);
    replyOwed = built instanceof Reply.Working;
    lastReplyAt = nanoClock.getAsLong();
    return true;
  }

  /** The time since the waiting request arrived or got a {@link Reply.Working}; 0 if none waits. */
  public synchronized long nanosSinceLastReply() {
    return replyOwed ? nanoClock.getAsLong() - lastReplyAt : 0;
  }

  @Override
  public synchronized int send(Frame frame) {
    byte[] bytes = FrameCodec.encode(frame);
    if (bytes.length > maxFrameBytes) {
      throw new FailureException(
          Failure.Blame.MODEL,
          "One step of the model sends %s bytes, and this server's limit on a message is %s."
                  .formatted(bytes.length, maxFrameBytes)
              + " Send less at once, or ask the operator to raise the limit.");
    }
    try {
      FrameCodec.write(out, bytes);
      out.flush();
    } catch (IOException serverIsGone) {
      halt.run();
    }
    return bytes.length;
  }
}
