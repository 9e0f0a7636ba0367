package devsoa.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A command in a process of its own. Closing it kills whatever is left of it. */
public final class CommandProcess implements AutoCloseable {

  private final Process process;
  private final Path out;
  private final Path err;

  CommandProcess(ProcessBuilder builder, Path folder) {
    try {
      out = Files.createTempFile(folder, "out", ".txt");
      err = Files.createTempFile(folder, "err", ".txt");
      process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  /** Its standard output so far. */
  public String out() {
    return read(out);
  }

  /** Its standard error so far. */
  public String err() {
    return read(err);
  }

  public CommandProcess awaitOut(String text) {
    return awaitText(out, text);
  }

  public CommandProcess awaitErr(String text) {
    return awaitText(err, text);
  }

  private CommandProcess awaitText(Path stream, String text) {
    Eventually.holds(
        () -> !process.isAlive() || read(stream).contains(text), () -> text + " after:\n" + err());
    assertThat(read(stream))
        .as("what it wrote, with this on standard error:%n%s", err())
        .contains(text);
    return this;
  }

  /** Writes a line to its standard input. */
  public void type(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  /** Sends it a signal, such as TERM, KILL or STOP. */
  public void signal(String name) {
    kill(name, Long.toString(process.pid()));
  }

  /**
   * Signals it and its children, as a terminal does. It must come from {@link
   * CommandRunner#startAsJob}.
   */
  public void pressControlC() {
    signalGroup("INT");
  }

  /** As {@link #pressControlC}, with any signal. A job scheduler sends TERM in this way. */
  public void signalGroup(String name) {
    kill(name, "-" + process.pid());
  }

  /** Signals the processes that it has started, and returns them. Some may just have ended. */
  public List<ProcessHandle> signalDescendants(String name) {
    List<ProcessHandle> descendants = process.descendants().toList();
    assertThat(descendants).isNotEmpty();
    descendants.forEach(each -> shell("kill -s " + name + " " + each.pid()));
    return descendants;
  }

  /** Makes its writes fail past this offset in any file: a number of bytes, or "unlimited". */
  public void limitFileSize(String bytes) {
    assertThat(shell("prlimit --pid " + process.pid() + " --fsize=" + bytes + ":")).isZero();
  }

  private static void kill(String signal, String target) {
    assertThat(shell("kill -s " + signal + " -- " + target)).as("the status of kill").isZero();
  }

  /** Returns the exit status. */
  private static int shell(String command) {
    try {
      return new ProcessBuilder("bash", "-c", command).start().onExit().join().exitValue();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits for it to end. */
  public CommandResult await() {
    Eventually.holds(() -> !process.isAlive(), () -> "the command to end after:\n" + err());
    return new CommandResult(process.exitValue(), out(), err());
  }

  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
