package devsoa.simulation;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The command line and environment of a worker. */
final class WorkerCommand {
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
  static final String MAIN = "devsoa.worker.Worker";

  /** One class from each jar that a worker needs. */
  private static final List<String> LANDMARKS =
      List.of(
          MAIN,
          "devsoa.engine.Tag",
          "GenCol.entity",
          "com.esotericsoftware.kryo.Kryo",
          "com.esotericsoftware.minlog.Log",
          "com.esotericsoftware.reflectasm.FieldAccess",
          "org.objenesis.Objenesis",
          "org.objectweb.asm.ClassReader",
          "org.objectweb.asm.tree.ClassNode",
          "org.objectweb.asm.tree.analysis.Analyzer",
          "org.HdrHistogram.Histogram");

  private static final long FIRST_HEAP = 192 << 20;
  private static final int ULIMIT_BLOCK = 512;

  private final List<Path> classPath;
  private final Sandbox sandbox;
  private final WorkerLimits limits;

  WorkerCommand(List<Path> classPath, Sandbox sandbox, WorkerLimits limits) {
    this.classPath = classPath;
    this.sandbox = sandbox;
    this.limits = limits;
  }

  /** The worker's jars, or class folders, wherever this server loads them from. */
  static List<Path> findClassPath() throws IOException {
    Set<Path> found = new LinkedHashSet<>();
    for (String name : LANDMARKS) {
      try {
        Class<?> type = Class.forName(name, false, WorkerCommand.class.getClassLoader());
        found.add(Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()));
      } catch (ClassNotFoundException | URISyntaxException e) {
        throw new IOException("This installation of devsoa is incomplete: it lacks " + name, e);
      }
    }
    return List.copyOf(found);
  }

  ProcessBuilder builder(Scratch scratch) {
    ProcessBuilder builder = new ProcessBuilder(shell(sandbox.wrap(java(scratch), scratch)));
    builder.directory(scratch.work().toFile()).redirectError(scratch.log().toFile());
    Map<String, String> environment = builder.environment();
    environment
        .keySet()
        .removeIf(name -> !name.equalsIgnoreCase("SystemRoot") && !name.equals("TZ"));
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
    command.add("-cp");
    command.add(
        classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    command.add(MAIN);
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
