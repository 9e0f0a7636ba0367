package devsoa.swing.state;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.client.results.CompilationInfo;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProblemEntryTest {
  private static String source(String line, int column) {
    return ProblemEntry.of(new CompilationInfo.Diagnostic("A.java", 3, column, true, "wrong", line))
        .source();
  }

  @Test
  void theCaretIsUnderTheColumnWhateverTheIndent() {
    assertThat(source("\t  int\tx = y;", 12)).isEqualTo("int x = y;\n        ^");
  }

  @Test
  void aVeryLongLineIsShownAroundTheColumn() {
    List<String> lines = source("a".repeat(5000) + "!" + "b".repeat(5000), 5001).lines().toList();
    assertThat(lines.get(0)).hasSize(100);
    assertThat(lines.get(0).indexOf('!')).isEqualTo(lines.get(1).indexOf('^'));
  }

  @Test
  void anUnknownColumnHasNoCaret() {
    assertThat(source("  int x;", 0)).isEqualTo("int x;");
  }
}
