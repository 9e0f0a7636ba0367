package devsoa.simulation.links;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.protocol.LinkPacket;
import devsoa.wsdl.v1.Deliver;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The two ends of a link, joined by connections that the test delivers and breaks by hand. */
class LinkTest {
  private static final int TIMEOUT_BEATS = 12;

  /** One end, with what it has received and what is in transit from it. */
  private static final class End implements Link.Receiver {
    final Link link = new Link(this);
    final List<ByteBuffer> received = new ArrayList<>();
    Deque<LinkPacket> inTransit = new ArrayDeque<>();
    int roomSignals;
    final List<Throwable> losses = new ArrayList<>();
    Runnable beforeTaking = () -> {};

    @Override
    public void onFrame(byte[] frame) {
      beforeTaking.run();
      received.add(ByteBuffer.wrap(frame));
    }

    @Override
    public void onFrameLost(Throwable cause) {
      losses.add(cause);
    }

    @Override
    public void onRoom() {
      roomSignals++;
    }

    void reconnect() {
      Deque<LinkPacket> packets = new ArrayDeque<>();
      inTransit = packets;
      link.attach(
          new LinkConnection() {
            @Override
            public void send(LinkPacket packet) {
              packets.add(packet);
            }

            @Override
            public void close() {}
          });
    }

    void deliverOneTo(End other) {
      if (!inTransit.isEmpty()) {
        other.link.recordActivity();
        other.link.receive(inTransit.remove());
      }
    }
  }

  private final End a = new End();
  private final End b = new End();

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void framesArriveWholeOnceAndInOrderHoweverConnectionsBreak(long seed) {
    Random random = new Random(seed);
    List<List<ByteBuffer>> sent = List.of(new ArrayList<>(), new ArrayList<>());
    List<End> ends = List.of(a, b);
    reconnect();
    for (int step = 0; step < 3000; step++) {
      int from = random.nextInt(2);
      int action = random.nextInt(40);
      if (action < 4) {
        byte[] frame = new byte[random.nextInt(4) * Link.PIECE_BYTES + random.nextInt(3)];
        random.nextBytes(frame);
        sent.get(from).add(ByteBuffer.wrap(frame));
        ends.get(from).link.send(frame);
      } else if (action == 4) {
        // A packet of the broken connection may still arrive after the new one is made.
        LinkPacket straggler = ends.get(from).inTransit.peekLast();
        reconnect();
        if (straggler != null) {
          ends.get(1 - from).link.receive(straggler);
        }
      } else {
        ends.get(from).deliverOneTo(ends.get(1 - from));
      }
    }
    deliverAll();
    assertThat(b.received).isNotEmpty().isEqualTo(sent.get(0));
    assertThat(a.received).isNotEmpty().isEqualTo(sent.get(1));
  }

  @Test
  void aLargeFrameGoesInPiecesAndNoMoreThanAWindowAtATime() {
    reconnect();
    a.link.send(new byte[10 * Link.WINDOW_BYTES]);
    assertThat(a.inTransit).hasSize(Link.WINDOW_BYTES / Link.PIECE_BYTES);
    assertThat(a.link.hasRoom()).isFalse();
    deliverAll();
    assertThat(b.received)
        .singleElement()
        .extracting(ByteBuffer::remaining)
        .isEqualTo(10 * Link.WINDOW_BYTES);
    assertThat(a.roomSignals).isOne();
  }

  @Test
  void aNewConnectionRepeatsOnlyWhatWasNotAcknowledged() {
    reconnect();
    a.link.send(new byte[5 * Link.PIECE_BYTES]);
    deliverAll();
    b.link.heartbeat();
    b.link.heartbeat();
    deliverAll();
    a.link.send(new byte[1]);
    reconnect();
    assertThat(a.inTransit).hasSize(1);
  }

  @Test
  void aFrameThatTheReceiverCannotTakeIsReportedAsLost() {
    reconnect();
    b.beforeTaking =
        () -> {
          throw new OutOfMemoryError("no room");
        };
    a.link.send(new byte[1]);
    deliverAll();
    assertThat(b.losses).singleElement().isInstanceOf(OutOfMemoryError.class);
  }

  @Test
  void aSoapCallIsNotAcceptedWhileAnEarlierOneWaitsForTheReceiver() {
    reconnect();
    a.link.send(new byte[1]);
    List<Boolean> accepted = new ArrayList<>();
    Runnable deliver =
        () -> accepted.add(new SoapLinkAcceptor(b.link).deliver(new Deliver()).isAccepted());
    b.beforeTaking = deliver;
    deliverAll();
    deliver.run();
    assertThat(accepted).containsExactly(false, true);
  }

  @Test
  void silenceFirstRenewsTheConnectionAndThenLosesThePeer() {
    LinkWatchdog watchdog = new LinkWatchdog(a.link, TIMEOUT_BEATS);
    List<LinkWatchdog.Verdict> verdicts =
        Stream.generate(() -> watchdog.check(1)).limit(TIMEOUT_BEATS).toList();
    assertThat(verdicts.indexOf(LinkWatchdog.Verdict.RECONNECT)).isEqualTo(TIMEOUT_BEATS / 3 - 1);
    assertThat(verdicts.indexOf(LinkWatchdog.Verdict.LOST)).isEqualTo(TIMEOUT_BEATS - 1);
  }

  @Test
  void aPeerIsAliveWhileBytesArriveThoughNoFrameDoes() {
    LinkWatchdog watchdog = new LinkWatchdog(a.link, TIMEOUT_BEATS);
    a.link.send(new byte[1]);
    for (int beat = 0; beat < 10 * TIMEOUT_BEATS; beat++) {
      a.link.recordActivity();
      assertThat(watchdog.check(1)).isEqualTo(LinkWatchdog.Verdict.HEALTHY);
    }
  }

  @Test
  void aLinkThatKeepsReconnectingAndDeliversNothingIsLost() {
    LinkWatchdog watchdog = new LinkWatchdog(a.link, TIMEOUT_BEATS);
    a.link.send(new byte[1]);
    List<LinkWatchdog.Verdict> verdicts = new ArrayList<>();
    for (int connections = 1; connections < 5 * TIMEOUT_BEATS; connections++) {
      a.link.recordActivity();
      verdicts.add(watchdog.check(connections));
    }
    assertThat(verdicts.indexOf(LinkWatchdog.Verdict.LOST)).isEqualTo(4 * TIMEOUT_BEATS);
  }

  private void reconnect() {
    a.reconnect();
    b.reconnect();
  }

  private void deliverAll() {
    while (!a.inTransit.isEmpty() || !b.inTransit.isEmpty()) {
      a.deliverOneTo(b);
      b.deliverOneTo(a);
    }
  }
}
