package devsoa.client.results;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.client.results.CompilationInfo.Diagnostic;
import java.util.List;
import org.junit.jupiter.api.Test;

class RunStatusTest {
  @Test
  void aCompilersWarningIsListedOnceWithTheUsersPath() {
    List<String> runWarnings =
        List.of("src/Top.java:3:7: In doubt.\nString s;\n      ^", "src/Other.java:3:7: In doubt.");
    RunStatus status = RunStatus.unknown("run").withCompilation(0, runWarnings, List.of());
    var diagnostic = new Diagnostic("src/Top.java", 3, 7, false, "In doubt.", "String s;");
    List<String> printed = List.of(diagnostic.format(path -> "lab/" + path));

    assertThat(status.withCompilation(0, printed, List.of(diagnostic)).warnings())
        .containsExactly("lab/src/Top.java:3:7: In doubt.", "src/Other.java:3:7: In doubt.");
  }
}
