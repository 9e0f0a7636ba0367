package devsoa.client.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.client.RemoteRun.WrittenFile;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelOutputDownloaderTest {

  private static final Path FOLDER = Path.of("out");

  @Test
  void onlyAPathThatSeveralServersWroteIsKeptApart() {
    List<WrittenFile> files =
        List.of(
            new WrittenFile("a:1", "log.txt", 1),
            new WrittenFile("b:2", "log.txt", 1),
            new WrittenFile("b:2", "data/x.csv", 1));

    assertThat(ModelOutputDownloader.targets(files, FOLDER))
        .containsExactly(
            Path.of("out/a_1/log.txt"), Path.of("out/b_2/log.txt"), Path.of("out/data/x.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"../x", "a/../../x", "/x", ""})
  void noFileLandsOutsideTheFolder(String path) {
    List<WrittenFile> files = List.of(new WrittenFile("a:1", path, 1));

    assertThatThrownBy(() -> ModelOutputDownloader.targets(files, FOLDER))
        .hasMessageContaining("outside the folder");
  }
}
