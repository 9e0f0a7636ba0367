package devsoa.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import devsoa.client.results.RunEvent;
import devsoa.client.results.RunState;
import devsoa.common.DevsoaException;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EventLineParserTest {

  private static final String LINES =
      """
      {"kind":"trace","iteration":4,"time":0.7999999999999999,"component":"a/b","port":"out","value":"é"}
      {"kind":"trace","iteration":5,"time":1.0E10,"component":"a/b","port":"out","value":"job"}
      {"kind":"console","text":"one\\u0000\\n"}
      {"kind":"invented later","nested":{"text":[1,{"kind":"console"}]}}
      {"kind":"state","time":2,"component":"a/b","phase":"passive"}
      {"kind":"late","time":3.0,"component":"a/c","port":"in","by":0.002,"sender":"a/b"}
      {"kind":"status","text":"finished"}
      """;

  @Test
  void readsKnownKindsExactlyAndSkipsOthers() {
    assertThat(EventLineParser.parse(LINES.getBytes(UTF_8), "s:1"))
        .containsExactly(
            new RunEvent.Trace(4, 0.7999999999999999, "a/b", "out", "é", Double.NaN),
            new RunEvent.Trace(5, 1e10, "a/b", "out", "job", Double.NaN),
            new RunEvent.Console("one\0\n"),
            new RunEvent.State(2, "a/b", "passive", Double.POSITIVE_INFINITY),
            new RunEvent.Incident("late", 3, "a/c", "in", 0.002, "a/b"),
            new RunEvent.Status(RunState.FINISHED));
  }

  @Test
  void aTruncatedLineIsAnError() {
    byte[] cut = "{\"kind\":\"console\",\"text\":\"one\"".getBytes(UTF_8);

    assertThatThrownBy(() -> EventLineParser.parse(cut, "s:1"))
        .hasMessageContaining("Server s:1 sent events that cannot be read");
  }

  @Property(seed = "4", tries = 500)
  void damagedLinesAreReadOrBlamedOnTheServer(@ForAll Random random) {
    byte[] damaged = TextCorruption.to(LINES, random).getBytes(UTF_8);

    Throwable thrown = catchThrowable(() -> EventLineParser.parse(damaged, "s:1"));

    if (thrown != null) {
      assertThat(thrown).isInstanceOf(DevsoaException.class).hasMessageContaining("s:1");
    }
  }
}
