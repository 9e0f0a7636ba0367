package devsoa.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {

  @TempDir Path folder;

  @Test
  void aNewFolderGetsTheFormatVersion() {
    DataFolder.open(folder.resolve("new"));

    assertThat(folder.resolve("new/format")).hasContent("1");
  }

  @Test
  void aNewerOrDamagedFormatIsRefused() throws IOException {
    Files.writeString(folder.resolve("format"), "2\n");
    assertThatThrownBy(() -> DataFolder.open(folder)).hasMessageContaining("has format 2");

    Files.writeString(folder.resolve("format"), "");
    assertThatThrownBy(() -> DataFolder.open(folder)).hasMessageContaining("damaged");
  }

  @Test
  void aFolderWithSomeonesOwnModelsIsLeftAlone() throws IOException {
    Files.createDirectory(folder.resolve("models"));

    assertThatThrownBy(() -> DataFolder.open(folder))
        .hasMessageContaining("not a devsoa data folder");
    assertThat(folder.resolve("format")).doesNotExist();
  }
}
