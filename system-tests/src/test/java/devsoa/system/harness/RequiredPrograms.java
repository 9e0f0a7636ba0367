package devsoa.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Assumptions;

/** For tests that need a program that a machine may lack. */
public final class RequiredPrograms {

  private RequiredPrograms() {}

  /** Skips the test unless this command succeeds. Where CI is set, it fails the test instead. */
  public static void require(String... command) {
    boolean works;
    try {
      works =
          new ProcessBuilder(command)
                  .redirectErrorStream(true)
                  .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                  .start()
                  .onExit()
                  .join()
                  .exitValue()
              == 0;
    } catch (IOException e) {
      works = false;
    }
    String missing = "`" + String.join(" ", command) + "` does not work on this machine";
    assertThat(works || System.getenv("CI") == null).as(missing).isTrue();
    Assumptions.assumeTrue(works, missing);
  }
}
