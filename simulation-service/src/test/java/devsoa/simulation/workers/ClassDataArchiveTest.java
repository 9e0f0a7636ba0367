package devsoa.simulation.workers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassDataArchiveTest {
  @TempDir Path folder;

  @Test
  void workersUseTheLargestArchiveThatATrialRunRecorded() throws IOException {
    Path own = folder.resolve("classes.jsa");
    List<String> later = List.of("-Xmx1g", "-XX:SharedArchiveFile=" + own);
    assertThat(ClassDataArchive.beside(later)).isEqualTo(ClassDataArchive.NONE);

    ClassDataArchive trial = ClassDataArchive.beside(List.of("-XX:ArchiveClassesAtExit=" + own));
    for (String classes : List.of("few", "a great many", "some")) {
      ScratchFolder scratch = new ScratchFolder(folder);
      Files.writeString(Path.of(trial.flags(scratch).get(0).split("=", 2)[1]), classes);
      trial.keep(scratch);
    }

    Path kept = ClassDataArchive.beside(later).readable().orElseThrow();
    assertThat(kept).hasContent("a great many");
    assertThat(ClassDataArchive.beside(later).flags(new ScratchFolder(folder)))
        .containsExactly("-XX:SharedArchiveFile=" + kept);
  }
}
