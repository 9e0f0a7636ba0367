package devsoa.cli.examples;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.cli.testing.Eventually;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A program of an example that is no part of its model, started as {@code java File.java}. */
final class OutsideProgram implements AutoCloseable {

  private final Path output;
  private final Process process;

  OutsideProgram(Path output, List<String> fileAndArguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(fileAndArguments);
    this.output = output;
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
  }

  void awaitText(String text) {
    Eventually.holds(() -> !process.isAlive() || printed().contains(text), () -> text);
    assertThat(printed()).contains(text);
  }

  /** Waits for it to end well, and returns what it printed. */
  String awaitEnd() {
    Eventually.holds(() -> !process.isAlive(), () -> "the end after:\n" + printed());
    assertThat(process.exitValue()).as("the exit status after:%n%s", printed()).isZero();
    return printed();
  }

  private String printed() {
    try {
      return Files.readString(output);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
