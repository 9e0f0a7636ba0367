package devsoa.main.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.engine.message.Tag;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RunSpec;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.Recording;
import devsoa.protocol.RunOptions;
import devsoa.protocol.Value;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingFileTest {
  /** Version 1, as users have it on their disks. Later releases must still read this. */
  private static final String FILE =
      """
      {"kind":"devsoa-recording","version":1,"modelId":"m","root":"Lab","args":["3"],"seed":7,"dropLinkDelays":true,"realActivities":{"sonar":true}}
      {"kind":"input","time":0.7999999999999999,"microstep":0,"component":"lab/a","port":"in","value":"café\\n"}
      {"kind":"input","time":1.0,"microstep":2,"component":"lab/a","port":"in","value":"job","type":"object","hash":5,"kryo":"AQI="}
      {"kind":"late","time":1.0,"microstep":0,"sender":"lab/a","ordinal":1,"component":"lab/b","port":"in","delivered":{"time":1.5,"microstep":1}}
      {"kind":"expired","time":2.0,"microstep":0,"sender":"lab/a","ordinal":0,"component":"lab/b","port":"in"}
      {"kind":"bypassed","component":"lab/delay"}
      {"kind":"end","time":2.5}
      """;

  private static final List<Recording.Entry> ENTRIES =
      List.of(
          new Recording.Input(Tag.at(0.7999999999999999), "lab/a", "in", Value.named("café\n")),
          new Recording.Input(
              new Tag(1, 2),
              "lab/a",
              "in",
              new Value(Value.Kind.OBJECT, "job", 5, new OpaqueBytes(new byte[] {1, 2}))),
          new Recording.Diverted(Tag.at(1), "lab/a", 1, "lab/b", "in", new Tag(1.5, 1)),
          new Recording.Diverted(Tag.at(2), "lab/a", 0, "lab/b", "in", Tag.NEVER),
          new Recording.Bypassed("lab/delay"));

  private static RunOptions replayOptions() {
    RunOptions.Builder options = new RunOptions.Builder();
    options.seed = 7;
    options.dropLinkDelays = true;
    options.realActivities = Map.of("sonar", true);
    options.replay = Optional.of(new Recording(ENTRIES, 2.5));
    options.until = 2.5;
    return options.build();
  }

  private static RunOptions read(byte[] file) {
    RunOptions.Builder options = new RunOptions.Builder();
    RecordingReader.readInto(options, file);
    return options.build();
  }

  @Test
  void theWriterAndTheReaderKeepToVersionOne() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RunSpec spec =
        new RunSpec("ann", "m", null, List.of("3"), List.of(), replayOptions(), List.of());
    out.writeBytes(RecordingWriter.header(spec, "Lab"));
    ENTRIES.forEach(entry -> out.writeBytes(RecordingWriter.entry(entry)));
    out.writeBytes(RecordingWriter.end(2.5));

    assertThat(out.toString(UTF_8)).isEqualTo(FILE);
    assertThat(RecordingReader.readInto(new RunOptions.Builder(), FILE.getBytes(UTF_8)))
        .isEqualTo(new RecordingReader.RecordedModel("m", "Lab", List.of("3")));
    assertThat(read(FILE.getBytes(UTF_8))).isEqualTo(replayOptions());
  }

  @Test
  void aFileThatWindowsSavedReadsTheSame() {
    String saved = "\ufeff" + FILE.replace("\n", "\r\n\r\n");
    assertThat(read(saved.getBytes(UTF_8))).isEqualTo(replayOptions());
    assertThat(read(saved.getBytes(UTF_16LE))).isEqualTo(replayOptions());
  }

  @Test
  void aTruncatedRecordingReplaysUpToItsLastWholeEntry(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("cut"), FILE.substring(0, FILE.indexOf("expired")));
    RecordingWriter.repairTruncated(file);
    RecordingWriter.repairTruncated(file);
    RunOptions replay = read(Files.readAllBytes(file));

    assertThat(replay.replay().orElseThrow().entries()).isEqualTo(ENTRIES.subList(0, 3));
    assertThat(replay.until()).isEqualTo(1.5);
  }

  @Test
  void eachErrorNamesItsLine() {
    assertRefused(FILE.replace("\"version\":1", "\"version\":2"), "Line 1 ", "version 2");
    assertRefused(FILE.substring(FILE.indexOf('\n')), "Line 2 ", "header");
    assertRefused(FILE.replace("0.7999999999999999", "\"soon\""), "Line 2 ", "\"time\"");
    assertRefused(FILE.replace("AQI=", "!"), "Line 3 ", "no object");
    assertRefused(FILE.replace("\"time\":1.5", "\"time\":0.5"), "Line 4 ", "before it was sent");
    assertRefused(FILE.replace("expired", "lost"), "Line 5 ", "\"lost\"");
    assertRefused(FILE.substring(0, FILE.lastIndexOf('{')), "Line 6 ", "cut short");
    assertRefused(FILE.substring(0, FILE.length() - 3), "Line 7 ", "JSON");
    assertRefused(FILE + FILE, "Line 8 ", "after its end");
    assertThatThrownBy(() -> read(FILE.getBytes(ISO_8859_1)))
        .hasMessageContainingAll("Line 2 ", "UTF-8");
  }

  private static void assertRefused(String file, String... words) {
    assertThatThrownBy(() -> read(file.getBytes(UTF_8)))
        .isInstanceOf(RequestRefusedException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void aDamagedFileIsReadOrRefusedByLineButNeverBreaksTheReader() {
    Random random = new Random(5);
    int refusals = 0;
    for (int i = 0; i < 2000; i++) {
      byte[] file = FILE.getBytes(UTF_8);
      for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
        file[random.nextInt(file.length)] =
            random.nextBoolean() ? file[random.nextInt(file.length)] : (byte) random.nextInt();
      }
      try {
        read(file);
      } catch (RequestRefusedException refusal) {
        assertThat(refusal).hasMessageMatching("(?s)Line \\d of the recording .*");
        refusals++;
      }
    }
    assertThat(refusals).isGreaterThan(1000);
  }
}
