package devsoa.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import devsoa.cli.Devsoa;
import devsoa.cli.terminal.CommandContext;
import devsoa.cli.terminal.ShutdownSignal;
import devsoa.cli.terminal.Terminal;
import devsoa.client.UserEnvironment;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** A command that runs inside the test's JVM, with its two output streams captured. */
public final class InProcessCommand {

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final CompletableFuture<Integer> status;

  InProcessCommand(UserEnvironment environment, String[] args, Executor executor) {
    Terminal terminal = new Terminal(InputStream.nullInputStream(), out, err, false, false);
    CommandContext context = new CommandContext(terminal, environment, new ShutdownSignal());
    status = CompletableFuture.supplyAsync(() -> Devsoa.run(context, args), executor);
  }

  /** Waits until standard output contains this text. */
  public InProcessCommand awaitOut(String text) {
    Eventually.holds(
        () -> status.isDone() || out.toString(UTF_8).contains(text),
        () -> text + " after:\n" + err.toString(UTF_8));
    assertThat(out.toString(UTF_8))
        .as("standard output, with this on standard error:%n%s", err.toString(UTF_8))
        .contains(text);
    return this;
  }

  /** Waits for the command to end. */
  public CommandResult await() {
    Eventually.holds(status::isDone, () -> "the command to end after:\n" + err.toString(UTF_8));
    return new CommandResult(status.join(), out.toString(UTF_8), err.toString(UTF_8));
  }
}
