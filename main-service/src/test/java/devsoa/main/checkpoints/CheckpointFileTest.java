package devsoa.main.checkpoints;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.main.history.Checkpoint;
import devsoa.main.history.LiveInput;
import devsoa.main.history.OutputMark;
import devsoa.main.history.Position;
import devsoa.main.history.RunHistory;
import devsoa.main.history.Snapshot;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RunSpec;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Injection;
import devsoa.protocol.RunOptions;
import devsoa.protocol.Value;
import devsoa.uploads.Upload;
import devsoa.uploads.UploadLimits;
import devsoa.uploads.UploadedFile;
import devsoa.uploads.files.ZipArchives;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointFileTest {
  /** Format 1, which every later release must read. */
  private static final String RECIPE =
      """
      {"kind": "devsoa-checkpoint", "format": 1, "modelName": "shop", "encoding": "UTF-8",
       "root": "Shop", "args": ["3"], "seed": 7, "showState": true, "dropLinkDelays": false,
       "maxIterationsAtInstant": 100000, "realActivities": {"motor": false},
       "injections": [{"time": 1.0, "component": "", "port": "in", "value": "a"}],
       "history": {
        "inputs": [{"injectedAt": {"time": 2.0, "microstep": 0, "iteration": 4},
         "time": 9.0, "component": "till", "port": "in", "value": "b"}],
        "position": {"time": 2.5, "microstep": 1, "iteration": 6},
        "shown": {"time": 2.5, "microstep": 1, "stage": "transition", "rank": 3,
         "stdoutChars": 4, "stderrChars": 5, "rows": 6,
         "digest": {"console": -11, "trace": 12, "tracedFrom": 1}}},
       "whyNoSnapshot": ""}
      """;

  private static final OutputMark.Digest DIGEST = new OutputMark.Digest(-11, 12, 1);
  private static final RunHistory HISTORY =
      new RunHistory(
          List.of(new LiveInput(new Position(2, 0, 4), 9, "till", "in", "b")),
          new Position(2.5, 1, 6),
          new OutputMark(2.5, 1, EventStamp.Stage.TRANSITION, 3, 4, 5, 6, DIGEST));
  private static final Upload MODEL =
      new Upload(
          "shop",
          List.of(new UploadedFile("src/Shop.java", "class Shop {}".getBytes(UTF_8))),
          "UTF-8");
  private static final int SNAPSHOT_BYTES = 5000;

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeCheckpoint() throws IOException {
    file = folder.resolve("checkpoint.zip");
    write(Files.write(folder.resolve("state"), new byte[SNAPSHOT_BYTES]));
  }

  private void write(Path state) throws IOException {
    RunOptions.Builder options = new RunOptions.Builder();
    options.seed = 7;
    options.showState = true;
    options.realActivities = Map.of("motor", false);
    options.injections = List.of(new Injection(Optional.of(1.0), "", "in", Value.named("a")));
    RunSpec spec =
        new RunSpec("ann", "m", null, List.of("3"), List.of(), options.build(), List.of());
    var snapshot = new Snapshot(state, HISTORY.position(), 1, DIGEST, List.of("a:1"));
    new CheckpointWriter(spec, "Shop", MODEL)
        .write(new Checkpoint(HISTORY, Optional.of(snapshot), ""), file);
  }

  private void verify(UploadLimits modelLimits, long maxSnapshotBytes) throws IOException {
    try (CheckpointReader reader = new CheckpointReader(file, modelLimits, maxSnapshotBytes)) {
      reader.verify();
    }
  }

  private void verify() throws IOException {
    verify(UploadLimits.DEFAULT, SNAPSHOT_BYTES);
  }

  @Test
  void theRecipeHasTheReleasedNames() throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      assertThat(new String(ZipArchives.read(zip, zip.getEntry("recipe.json")), UTF_8))
          .isEqualToIgnoringWhitespace(RECIPE);
    }
  }

  @Test
  void whatWasWrittenIsReadBackWithNoServers() throws IOException {
    Path copy = folder.resolve("copy");
    try (CheckpointReader reader =
        new CheckpointReader(file, UploadLimits.DEFAULT, SNAPSHOT_BYTES)) {
      reader.verify();

      var snapshot = new Snapshot(copy, HISTORY.position(), 1, DIGEST, List.of());
      assertThat(reader.extract(copy))
          .isEqualTo(new Checkpoint(HISTORY, Optional.of(snapshot), ""));
      assertThat(copy).hasBinaryContent(new byte[SNAPSHOT_BYTES]);
      assertThat(reader.model()).usingRecursiveComparison().isEqualTo(MODEL);
    }
  }

  @Test
  void aChangeToAnyByteAndACutAtAnyLengthAreRefused() throws IOException {
    byte[] whole = Files.readAllBytes(file);
    for (int i = 0; i < whole.length; i++) {
      byte[] changed = whole.clone();
      changed[i] ^= (byte) (1 << (i % 8));
      for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, i))) {
        Files.write(file, damaged);
        assertThatThrownBy(this::verify, "at byte %d of %d", i, damaged.length)
            .isInstanceOf(RequestRefusedException.class);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "format": 1       | "format": 2        | has format 2, and this server reads up to 1
          devsoa-checkpoint | another-tool       | not a devsoa checkpoint
          "seed": 7,        | ''                 | no valid seed
          "root": "Shop"    | "root": null       | no valid root
          ["3"]             | [null]             | no valid args
          "iteration": 6    | "iteration": 3     | position in its recipe is impossible
          "whyNoSnapshot"   | whyNoSnapshot      | is not JSON
          """)
  void anEditedRecipeIsRefusedWithTheReason(String from, String to, String reason)
      throws IOException {
    byte[] recipe = RECIPE.replace(from, to).getBytes(UTF_8);
    ZipArchives.write(file, Map.of("recipe.json", recipe, "model/Shop.java", new byte[1]), "");

    assertThatThrownBy(this::verify)
        .isInstanceOf(RequestRefusedException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void nothingIsUnzippedPastTheLimits() {
    assertThatThrownBy(() -> verify(UploadLimits.DEFAULT, SNAPSHOT_BYTES - 1))
        .hasMessageContaining("--max-checkpoints");
    assertThatThrownBy(
            () -> verify(new UploadLimits(5, 9, Duration.ofMinutes(1), 1, 1), SNAPSHOT_BYTES))
        .hasMessageContaining("--max-upload");
  }

  @Test
  void aFailedWriteKeepsTheEarlierFile() throws IOException {
    byte[] earlier = Files.readAllBytes(file);

    assertThatThrownBy(() -> write(folder.resolve("missing"))).isInstanceOf(IOException.class);
    assertThat(file).hasBinaryContent(earlier);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("checkpoint.zip", "state");
  }
}
