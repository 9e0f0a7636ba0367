package devsoa.simulation.links;

import devsoa.protocol.LinkPacket;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Holds the pieces that wait for a SOAP request or response to carry them. It drops plain
 * acknowledgements, since each SOAP call acknowledges by itself.
 */
final class SoapLinkPacketQueue implements LinkConnection {
  /** Calls are kept small, so that each ends within its timeout on a slow network too. */
  private static final int BATCH_BYTES = 2 * Link.PIECE_BYTES;

  private final Deque<LinkPacket.Piece> pieces = new ArrayDeque<>();
  private boolean closed;

  @Override
  public synchronized void send(LinkPacket packet) {
    if (packet instanceof LinkPacket.Piece piece && !closed) {
      pieces.add(piece);
      notifyAll();
    }
  }

  /** The pieces for one SOAP message; none if the wait runs out or the queue is closed. */
  synchronized List<LinkPacket.Piece> take(Duration wait) throws InterruptedException {
    long deadline = System.nanoTime() + wait.toNanos();
    for (long left = wait.toNanos(); pieces.isEmpty() && !closed && left > 0; ) {
      TimeUnit.NANOSECONDS.timedWait(this, left);
      left = deadline - System.nanoTime();
    }
    List<LinkPacket.Piece> batch = new ArrayList<>();
    for (int bytes = 0; bytes < BATCH_BYTES && !pieces.isEmpty(); ) {
      bytes += Link.cost(pieces.element());
      batch.add(pieces.remove());
    }
    return batch;
  }

  synchronized boolean isClosed() {
    return closed;
  }

  @Override
  public synchronized void close() {
    closed = true;
    pieces.clear();
    notifyAll();
  }
}
