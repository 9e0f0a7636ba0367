package devsoa.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

/** How a command ended, and what it wrote to its two streams. */
public record CommandResult(int status, String out, String err) {

  /** Fails the test unless the command ended with status 0. */
  public CommandResult succeeded() {
    assertThat(status).as("the exit status after:%n%s", err).isZero();
    return this;
  }

  /** Fails the test unless the command ended with this status and one error that says all this. */
  public CommandResult failed(int expected, String... phrases) {
    assertThat(status).as("the exit status after:%n%s", err).isEqualTo(expected);
    assertThat(err.lines().filter(line -> line.startsWith("error: "))).as(err).hasSize(1);
    assertThat(err).doesNotContain("at devsoa.", "at org.", "fault in devsoa itself");
    for (String phrase : phrases) {
      assertThat(err.substring(err.indexOf("error: "))).contains(phrase);
    }
    return this;
  }
}
