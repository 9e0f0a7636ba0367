package devsoa.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import org.junit.jupiter.api.Test;

class TerminalTest {

  private static final String ERASE = "\r\033[K";

  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

  private Terminal terminal(boolean onScreen) {
    return new Terminal(InputStream.nullInputStream(), screen, screen, onScreen, onScreen);
  }

  @Test
  void theProgressLineMakesWayForTheModelAndWaitsForTheEndOfItsLine() {
    Terminal terminal = terminal(true);

    terminal.progress("one");
    terminal.print("half");
    terminal.progress("two");
    terminal.print(" a line\n");
    terminal.progress("three");
    terminal.info("Done.");

    assertThat(screen.toString(UTF_8))
        .isEqualTo(ERASE + "one" + ERASE + "half a line\n" + ERASE + "three" + ERASE + "Done.\n");
  }

  @Test
  void aFileGetsNoProgressLine() {
    terminal(false).progress("one");

    assertThat(screen.size()).isZero();
  }

  @Test
  void aNameInAMessageCannotSteerTheTerminal() {
    terminal(true).warn("port \033[2J");

    assertThat(screen.toString(UTF_8)).isEqualTo("warning: port \uFFFD[2J\n");
  }

  @Test
  void aLongWarningIsShortenedToAFewLinesThatKeepItsStartAndItsAdvice() {
    terminal(false).warn("The cause: " + "a name\n".repeat(1000) + "What to do.");

    assertThat(screen.toString(UTF_8))
        .hasLineCount(1)
        .hasSizeLessThan(520)
        .startsWith("warning: The cause: a name a name")
        .contains("[...]")
        .endsWith("What to do.\n");
  }
}
