package devsoa.uploads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import devsoa.uploads.files.ContentHash;
import devsoa.uploads.store.ModelStore;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class CrashTest extends StoreFixture {
  private static final int DATA_BYTES = 2_000_000;

  @TempDir Path folder;

  private Process start(List<String> prefix, List<Integer> sizes) throws IOException {
    List<String> command = new ArrayList<>(prefix);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            StoreProcess.class.getName(),
            folder.toString()));
    sizes.forEach(size -> command.add(size.toString()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("LC_ALL", "C");
    return builder.start();
  }

  @Test
  void afterAKillEveryModelIsWholeOrAbsent() throws Exception {
    Process server = start(List.of(), Collections.nCopies(150, DATA_BYTES));
    List<String> acknowledged;
    try (BufferedReader out = server.inputReader()) {
      acknowledged = out.lines().limit(3).toList();
      File staging = folder.resolve("staging").toFile();
      while (server.isAlive() && staging.list().length == 0) {
        Thread.onSpinWait();
      }
    } finally {
      server.destroyForcibly().waitFor();
    }

    ModelStore restarted = new ModelStore(folder, UploadLimits.DEFAULT);

    assertThat(folder.resolve("staging")).isEmptyDirectory();
    assertThat(acknowledged).hasSize(3).allMatch(id -> restarted.has(USER, id));
    for (int i = 1; i <= 150; i++) {
      String id = ContentHash.of(StoreProcess.model(i, DATA_BYTES));
      if (!restarted.has(USER, id)) {
        break;
      }
      CompileResult compilation = restarted.compile(USER, id, null);
      assertThat(ContentHash.of(restarted.read(USER, id))).isEqualTo(id);
      assertThat(run(compilation)).isEqualTo("" + i);
      assertThat(dataFile(compilation, "données.bin")).hasSize(DATA_BYTES);
    }
  }

  @Test
  void aWriteThatTheDiskRefusesLeavesNothingAndTheStoreGoesOn() throws Exception {
    assumeTrue(new File("/bin/sh").exists() || System.getenv("CI") != null, "needs /bin/sh");
    Process server =
        start(
            List.of("/bin/sh", "-c", "ulimit -f 512; exec \"$@\"", "sh"), List.of(DATA_BYTES, 10));
    List<String> lines;
    try (BufferedReader out = server.inputReader()) {
      lines = out.lines().toList();
    } finally {
      server.destroyForcibly().waitFor();
    }

    assertThat(lines)
        .hasSize(2)
        .first()
        .asString()
        .startsWith("STORAGE The server could not store");
    assertThat(folder.resolve("staging")).isEmptyDirectory();
    ModelStore restarted = new ModelStore(folder, UploadLimits.DEFAULT);
    assertThat(restarted.has(USER, ContentHash.of(StoreProcess.model(1, DATA_BYTES)))).isFalse();
    assertThat(run(restarted.compile(USER, lines.get(1), null))).isEqualTo("2");
  }
}
