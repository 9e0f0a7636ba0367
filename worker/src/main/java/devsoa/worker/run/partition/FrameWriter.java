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

/** The worker's way to its server. It sees to it that each request gets exactly one answer. */
public final class FrameWriter implements FrameSink {
  private final OutputStream out;
  private final LongSupplier nanoClock;
  private final Runnable halt;
  private int maxFrameBytes = Integer.MAX_VALUE;
  private boolean replyOwed;
  private long lastReplyAt;

  public FrameWriter(OutputStream out, LongSupplier nanoClock, Runnable halt) {
    this.nanoClock = nanoClock;
    this.out = out;
    this.halt = halt;
  }

  public synchronized void setMaxFrameBytes(int bytes) {
    maxFrameBytes = bytes;
  }

  public synchronized void expectReply() {
    replyOwed = true;
    lastReplyAt = nanoClock.getAsLong();
  }

  /** Returns false, and asks for nothing, if no request is waiting. */
  public synchronized boolean reply(Supplier<Reply> reply) {
    if (!replyOwed) {
      return false;
    }
    Reply given = reply.get();
    send(given);
    replyOwed = given instanceof Reply.Working;
    lastReplyAt = nanoClock.getAsLong();
    return true;
  }

  /** How long the waiting request has had no word; 0 if there is none. */
  public synchronized long nanosSinceLastReply() {
    return replyOwed ? nanoClock.getAsLong() - lastReplyAt : 0;
  }

  @Override
  public synchronized int send(Frame frame) {
    byte[] bytes = FrameCodec.encode(frame);
    if (bytes.length > maxFrameBytes) {
      throw new FailureException(
          Failure.Blame.MODEL,
          "One step of the model sends "
              + bytes.length
              + " bytes, and this server's limit on a message is "
              + maxFrameBytes
              + ". Send less at once, or ask the operator to raise the limit.");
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
