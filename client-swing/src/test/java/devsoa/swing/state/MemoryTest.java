package devsoa.swing.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemoryTest {
  @TempDir Path folder;

  @Test
  void recentModelsComeBackLatestFirstAndOnlyAFew() {
    Path file = folder.resolve("new/desktop.properties");
    Memory memory = new Memory(file);
    IntStream.range(0, 20).forEach(n -> memory.opened(folder.resolve("a b=" + n)));
    memory.opened(folder.resolve("a b=15"));
    memory.save();
    assertThat(new Memory(file).recent())
        .hasSize(8)
        .doesNotHaveDuplicates()
        .startsWith(folder.resolve("a b=15"), folder.resolve("a b=19"));
  }

  @Test
  void onlyItsOwnerCanReadTheFile() throws IOException {
    Assumptions.assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path file = Files.writeString(folder.resolve("desktop.properties"), "");
    Memory memory = new Memory(file);
    memory.put("servers", "a:1 true secret");
    memory.save();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void aDamagedFileGivesDefaultsAndSaysSo() throws IOException {
    Path file = Files.writeString(folder.resolve("desktop.properties"), "window.x=5\nbad=\\u12");
    Memory memory = new Memory(file);
    assertThat(memory.number("window.x", 7)).isEqualTo(7);
    assertThat(memory.problem()).contains(file.toString(), "cannot be read");
  }
}
