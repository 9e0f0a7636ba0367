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

class DesktopPreferencesTest {
  @TempDir Path folder;

  @Test
  void recentModelsComeBackLatestFirstAndOnlyAFew() {
    Path file = folder.resolve("new/desktop.properties");
    DesktopPreferences memory = new DesktopPreferences(file);
    IntStream.range(0, 20).forEach(n -> memory.addRecent(folder.resolve("a b=" + n)));
    memory.addRecent(folder.resolve("a b=15"));
    memory.save();
    assertThat(new DesktopPreferences(file).recent())
        .hasSize(8)
        .doesNotHaveDuplicates()
        .startsWith(folder.resolve("a b=15"), folder.resolve("a b=19"));
  }

  @Test
  void onlyItsOwnerCanReadTheFile() throws IOException {
    Assumptions.assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path file = Files.writeString(folder.resolve("desktop.properties"), "");
    DesktopPreferences memory = new DesktopPreferences(file);
    memory.put("servers", "a:1 true secret");
    memory.save();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void aDamagedFileGivesDefaultsAndSaysSo() throws IOException {
    Path file = Files.writeString(folder.resolve("desktop.properties"), "window.x=5\nbad=\\u12");
    DesktopPreferences memory = new DesktopPreferences(file);
    assertThat(memory.number("window.x", 7)).isEqualTo(7);
    assertThat(memory.problem()).contains(file.toString(), "cannot be read");
  }
}
