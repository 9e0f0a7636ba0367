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
  void keepsEightRecentModelsLatestFirst() {
    Path file = folder.resolve("new/desktop.properties");
    DesktopPreferences preferences = new DesktopPreferences(file);
    IntStream.range(0, 20).forEach(n -> preferences.addRecent(folder.resolve("a b=" + n)));
    preferences.addRecent(folder.resolve("a b=15"));
    preferences.save();
    assertThat(new DesktopPreferences(file).recent())
        .hasSize(8)
        .doesNotHaveDuplicates()
        .startsWith(folder.resolve("a b=15"), folder.resolve("a b=19"));
  }

  @Test
  void onlyItsOwnerCanReadTheFile() throws IOException {
    Assumptions.assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path file = Files.writeString(folder.resolve("desktop.properties"), "");
    DesktopPreferences preferences = new DesktopPreferences(file);
    preferences.put("servers", "a:1 true secret");
    preferences.save();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void aDamagedFileGivesDefaultsAndSaysSo() throws IOException {
    Path file = Files.writeString(folder.resolve("desktop.properties"), "window.x=5\nbad=\\u12");
    DesktopPreferences preferences = new DesktopPreferences(file);
    assertThat(preferences.number("window.x", 7)).isEqualTo(7);
    assertThat(preferences.problem()).contains(file.toString(), "cannot be read");
  }
}
