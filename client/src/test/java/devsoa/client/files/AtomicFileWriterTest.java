package devsoa.client.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileWriterTest {
  @TempDir Path folder;

  @Test
  void aFullDiskKeepsTheEarlierFileAndLeavesNoDraft() throws IOException {
    Path file = Files.writeString(folder.resolve("saved"), "earlier");
    AtomicFileWriter.Content tooLarge =
        out -> {
          out.write('x');
          throw new IOException("No space left on device");
        };

    assertThatThrownBy(() -> AtomicFileWriter.replace(file, tooLarge, "save to"))
        .hasMessage("Cannot save to " + file + ": No space left on device.");
    assertThat(file).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("saved");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void replacingKeepsALinkAndThePermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("saved"), "earlier");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);

    AtomicFileWriter.replace(link, out -> out.write('x'), "save to");

    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("x");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }
}
