package devsoa.simulation;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The command line and environment of a worker. */
final class WorkerCommand {
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  /** All that a worker gets of the server's environment. Windows cannot do without the first. */
  private static final Set<String> PASSED_ON = Set.of("SYSTEMROOT", "TZ", "DEVSOA_CLOCK_SKEW");

  private static final long FIRST_HEAP = 192 << 20;
  private static final int ULIMIT_BLOCK = 512;

  private final WorkerProgram program;
  private final Sandbox sandbox;
  private final WorkerLimits limits;

  WorkerCommand(WorkerProgram program, Sandbox sandbox, WorkerLimits limits) {
    this.program = program;
    this.sandbox = sandbox;
    this.limits = limits;
  }

  WorkerArchive archive() {
    return program.archive();
  }

  ProcessBuilder builder(Scratch scratch) {
    ProcessBuilder builder = new ProcessBuilder(shell(sandbox.wrap(java(scratch), scratch)));
    builder.directory(scratch.work().toFile()).redirectError(scratch.log().toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> !PASSED_ON.contains(name.toUpperCase(Locale.ROOT)));
    environment.put("LC_ALL", "C.UTF-8");
    return builder;
  }

  private List<String> java(Scratch scratch) {
    List<String> command = new ArrayList<>();
    Collections.addAll(
        command,
        JAVA.toString(),
        "-Xmx" + limits.heapBytes() / 1024 + "k",
        "-Xms" + Math.min(limits.heapBytes(), FIRST_HEAP) / 1024 + "k",
        "-XX:MaxMetaspaceSize=512m",
        // It starts fastest, and has no threads or barriers that take time from the model.
        "-XX:+UseSerialGC",
        "-XX:-UsePerfData",
        "-XX:-OmitStackTraceInFastThrow",
        // With reserved pages, a stack overflow takes six times the stack's size in native memory.
        "-XX:StackReservedPages=0",
        "-XX:-CreateCoredumpOnCrash",
        "-XX:+SuppressFatalErrorMessage",
        // Standard output carries frames.
        "-XX:+DisplayVMOutputToStderr",
        "-Xlog:disable",
        "-Xlog:all=warning:stderr",
        "-Djava.awt.headless=true",
        // A model must print the same on every server.
        "-Dfile.encoding=UTF-8",
        "-Duser.language=en",
        "-Duser.country=US",
        "-Duser.home=" + scratch.temp(),
        "-Djava.io.tmpdir=" + scratch.temp(),
        // Moving a component means reading the fields of the JDK's objects that it holds.
        "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED");
    command.addAll(program.archive().flags(scratch));
    command.add("-cp");
    command.add(
        program.classPath().stream()
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator)));
    command.add(program.mainClass());
    return command;
  }

  /**
   * Ctrl-C reaches the whole process group, but a worker must live until its run is cancelled. And
   * no one file may pass the scratch limit by much before the server next measures the folder.
   */
  private List<String> shell(List<String> command) {
    if (File.separatorChar != '/') {
      return command;
    }
    long blocks = limits.scratchBytes() / ULIMIT_BLOCK + 64;
    List<String> wrapped = new ArrayList<>();
    Collections.addAll(
        wrapped, "/bin/sh", "-c", "trap '' INT; ulimit -f " + blocks + "; exec \"$@\"", "sh");
    wrapped.addAll(command);
    return wrapped;
  }
}
