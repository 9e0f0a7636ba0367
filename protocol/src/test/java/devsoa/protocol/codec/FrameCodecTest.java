package devsoa.protocol.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import devsoa.engine.StructureChange;
import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.Tag;
import devsoa.engine.message.TargetPort;
import devsoa.protocol.EncodedMessage;
import devsoa.protocol.EncodedStructureChange;
import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Failure;
import devsoa.protocol.Frame;
import devsoa.protocol.Injection;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.Recording;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.RunOptions;
import devsoa.protocol.Value;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FrameCodecTest {
  @Property(seed = "7", tries = 200)
  void anyTextAndNumberSurvivesExactly(@ForAll char[] text, @ForAll long number)
      throws IOException {
    double time = Double.longBitsToDouble(number);
    for (Frame frame : frames(new String(text), number, Double.isNaN(time) ? 0.1 : time)) {
      assertThat(FrameCodec.decodeFrame(Frame.class, FrameCodec.encode(frame))).isEqualTo(frame);
    }
  }

  @Property(seed = "8", tries = 2000)
  void damagedFrameIsReadOrRefusedAsDamaged(@ForAll long seed) {
    Random random = new Random(seed);
    List<Frame> frames = frames("job", 7, 0.8);
    byte[] bytes = FrameCodec.encode(frames.get(random.nextInt(frames.size())));
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }

    assertThat(catchThrowable(() -> FrameCodec.decodeFrame(Frame.class, bytes)))
        .matches(thrown -> thrown == null || thrown instanceof DamagedFrameException);
  }

  @Test
  void frameCutShortAnywhereIsRefused() {
    for (Frame frame : frames("job", 7, 0.8)) {
      byte[] bytes = FrameCodec.encode(frame);
      for (int length = 0; length < bytes.length; length++) {
        byte[] cut = Arrays.copyOf(bytes, length);
        assertThatThrownBy(() -> FrameCodec.decodeFrame(Frame.class, cut))
            .isInstanceOf(DamagedFrameException.class);
      }
    }
  }

  @Test
  void streamRefusesAFrameOverTheLimitAndOneThatIsNotWhole() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    FrameCodec.write(out, new byte[100]);
    byte[] stream = out.toByteArray();

    assertThat(FrameCodec.read(new ByteArrayInputStream(stream), 100)).hasSize(100);
    assertThat(FrameCodec.read(new ByteArrayInputStream(new byte[0]), 100)).isNull();
    assertThatThrownBy(() -> FrameCodec.read(new ByteArrayInputStream(stream), 99))
        .isInstanceOf(DamagedFrameException.class);
    assertThatThrownBy(() -> FrameCodec.read(new ByteArrayInputStream(stream, 0, 50), 100))
        .isInstanceOf(EOFException.class);
  }

  private static List<Frame> frames(String text, long number, double time) {
    Tag tag = new Tag(time, 3);
    EventStamp stamp = new EventStamp(tag, EventStamp.Stage.OUTPUT, number, number, time);
    Value value =
        new Value(Value.Kind.OBJECT, text, (int) number, new OpaqueBytes(new byte[] {1, -2}));
    List<Event> events =
        List.of(
            new Event.Trace(stamp, text, "out", text),
            new Event.Console(stamp, text, true),
            new Event.Trace(stamp, "out", text, ""),
            new Event.Recorded(stamp, new Recording.Input(tag, text, "in", value)));
    EncodedMessage envelope =
        new EncodedMessage(
            1, new MessageOrigin(number, tag, 2), List.of(new TargetPort(number, text)), value);
    EncodedStructureChange change =
        new EncodedStructureChange(
            tag,
            number,
            0,
            new EncodedStructureChange.ById(
                new StructureChange.ChangeCoupling(1, text, 2, "in", true)));
    RunOptions.Builder options = new RunOptions.Builder();
    options.assignments = Map.of(text, 2);
    options.injections = List.of(new Injection(Optional.of(time), "", text, value));
    return List.of(
        new Reply.Stepped(
            tag, Tag.NEVER, number, List.of(envelope), List.of(change), List.of(text), events),
        new Request.Build(text, List.of(text, ""), options.build()),
        new Request.Advance(Optional.of(tag), List.of(envelope), number, Tag.NEVER, number),
        new Reply.Failed(new Failure(Failure.Blame.MODEL, text, Optional.of(stamp)), events));
  }
}
