package devsoa.distribution;

import static java.util.concurrent.TimeUnit.MINUTES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Runs the {@code devsoa} launcher of an unpacked release, isolated from the user's environment.
 *
 * @param home the unpacked release
 * @param folder the working directory of the commands
 */
record Launcher(Path home, Path folder) {

  private static final Set<Path> RECORDED = new HashSet<>();

  record Output(String out, String err) {}

  /** Runs a command, and fails unless it exits with the expected status. */
  Output run(String token, int expectedStatus, List<String> args)
      throws IOException, InterruptedException {
    return run(command(token, args), expectedStatus);
  }

  /** Runs any program in the working directory, with the same check of its exit status. */
  Output run(ProcessBuilder program, int expectedStatus) throws IOException, InterruptedException {
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    program.directory(folder.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
    Process process = program.start();
    try {
      if (!process.waitFor(3, MINUTES) || process.exitValue() != expectedStatus) {
        throw new AssertionError(
            "%s did not exit with status %d: %s"
                .formatted(program.command(), expectedStatus, Files.readString(err)));
      }
    } finally {
      process.destroyForcibly();
    }
    return new Output(Files.readString(out), Files.readString(err));
  }

  ProcessBuilder command(String token, List<String> args) throws IOException {
    recordClassesOnce();
    return isolated(token, args);
  }

  /** The launcher's first {@code run} records a class archive, which halves every later start. */
  private void recordClassesOnce() throws IOException {
    synchronized (RECORDED) {
      if (RECORDED.add(home)) {
        ProcessBuilder first = isolated("", List.of("run", "--help")).redirectErrorStream(true);
        first.redirectOutput(ProcessBuilder.Redirect.DISCARD).start().onExit().join();
      }
    }
  }

  private ProcessBuilder isolated(String token, List<String> args) {
    ProcessBuilder builder = new ProcessBuilder(home.resolve("devsoa").toString());
    builder.command().addAll(args);
    builder.environment().keySet().removeIf(name -> name.startsWith("DEVSOA_"));
    builder.environment().put("DEVSOA_TOKEN", token);
    builder.environment().put("DEVSOA_HOME", folder.resolve("home").toString());
    builder
        .environment()
        .put("XDG_CACHE_HOME", Path.of("target/cache").toAbsolutePath().toString());
    return builder.directory(folder.toFile());
  }
}
