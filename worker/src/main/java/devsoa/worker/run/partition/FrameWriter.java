package devsoa.worker.run.partition;

import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.Frame;
import devsoa.protocol.Reply;
import devsoa.protocol.codec.FrameCodec;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Supplier;

/** The worker's way to its server. It sees to it that each request gets exactly one answer. */
public final class FrameWriter {
  private final OutputStream out;
  private final Runnable halt;
  private int maxFrameBytes = Integer.MAX_VALUE;
  private boolean owed;
  private long lastWord;

  public FrameWriter(OutputStream out, Runnable halt) {
    this.out = out;
    this.halt = halt;
  }

  public synchronized void limit(int bytes) {
    maxFrameBytes = bytes;
  }

  public synchronized void expectAnswer() {
    owed = true;
    lastWord = System.nanoTime();
  }

  /** Returns false, and asks for nothing, if no request is waiting. */
  public synchronized boolean answer(Supplier<Reply> reply) {
    if (!owed) {
      return false;
    }
    Reply given = reply.get();
    send(given);
    owed = given instanceof Reply.Working;
    lastWord = System.nanoTime();
    return true;
  }

  /** How long the waiting request has had no word; 0 if there is none. */
  public synchronized long silenceNanos() {
    return owed ? System.nanoTime() - lastWord : 0;
  }

  /** Blocks while the server is not reading, which is what holds a fast model back. */
  public synchronized void send(Frame frame) {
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
  }
}
