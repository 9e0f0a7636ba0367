package devsoa.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublicNamesIT {

  @Test
  void everyFlagKeyMeterAndFieldOfEachReleaseStillExists(@TempDir Path folder) throws Exception {
    Map<String, SortedSet<String>> built = PublicNames.of(new Launcher(Release.BUILT, folder));

    List<String> lost = new ArrayList<>();
    for (Release release : Release.stored()) {
      Path lists = release.file("names");
      assertThat(built.keySet()).contains(lists.toFile().list());
      for (String list : lists.toFile().list()) {
        Files.readAllLines(lists.resolve(list)).stream()
            .filter(name -> !built.get(list).contains(name))
            .forEach(name -> lost.add(release + " " + list + ": " + name));
      }
    }
    assertThat(lost).as("names that this build has lost").isEmpty();
  }
}
