package devsoa.simulation.workers;

import devsoa.simulation.WorkerLimits;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The command line and environment of a worker. */
public record WorkerCommandLine(
    WorkerInstallation installation, WorkerSandbox sandbox, WorkerLimits limits) {
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  /** The server's environment variables that a worker inherits. Windows needs SYSTEMROOT. */
  private static final Set<String> PASSED_ON = Set.of("SYSTEMROOT", "TZ", "DEVSOA_CLOCK_SKEW");

  private static final String HUGE_PAGES = "-XX:+UseTransparentHugePages";

  /**
   * The optimizing compiler occupies a core for longer than a confluent window. At fifty times its
   * usual thresholds it still compiles a model's hot loops, but not code that runs once per event.
   */
  private static final List<String> LATE_OPTIMIZING =
      List.of(
          "-XX:Tier4InvocationThreshold=250000",
          "-XX:Tier4MinInvocationThreshold=30000",
          "-XX:Tier4CompileThreshold=750000",
          "-XX:Tier4BackEdgeThreshold=2000000");

  /**
   * The JDK's classes that read the salt of {@code Set.of} and {@code Map.of}. A worker replaces
   * the salt in its main method. The JVM calls these classes a few thousand times before that, and
   * code that was compiled by then would keep the old salt.
   */
  private static final List<String> SALT_READERS =
      List.of("Set12*", "SetN$SetNIterator", "MapN$MapNIterator");

  /**
   * Java 8 allowed reflection into the JDK, which libraries use to save a model's objects. These
   * flags open java.base, except the jdk packages that came later, and AWT's value types.
   */
  private static final List<String> OPENED_PACKAGES =
      Stream.concat(
              Object.class.getModule().getPackages().stream()
                  .filter(name -> !name.startsWith("jdk."))
                  .sorted()
                  .map(name -> "java.base/" + name),
              Stream.of("java.desktop/java.awt", "java.desktop/java.awt.geom"))
          .map(name -> "--add-opens=" + name + "=ALL-UNNAMED")
          .toList();

  private static final long FIRST_HEAP = 256 << 20;
  private static final int ULIMIT_BLOCK = 512;

  ProcessBuilder builder(ScratchFolder scratch, boolean realTime) {
    var builder = new ProcessBuilder(shell(sandbox.wrap(java(scratch, realTime), scratch)));
    builder.directory(scratch.work().toFile()).redirectError(scratch.log().toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> !PASSED_ON.contains(name.toUpperCase(Locale.ROOT)));
    environment.put("LC_ALL", "C.UTF-8");
    return builder;
  }

  private List<String> java(ScratchFolder scratch, boolean realTime) {
    List<String> command = new ArrayList<>();
    Collections.addAll(
        command,
        JAVA.toString(),
        "-Xmx" + limits.heapBytes() / 1024 + "k",
        "-Xms" + Math.min(limits.heapBytes(), FIRST_HEAP) / 1024 + "k",
        "-XX:MaxMetaspaceSize=512m",
        // This collector starts fastest, and has no threads or barriers that take time from the
        // model.
        "-XX:+UseSerialGC",
        // Objects that survive one collection are the model's, so they are tenured at once, in
        // order.
        "-XX:MaxTenuringThreshold=0",
        // Set-up loops run once over every component, and would otherwise stay interpreted.
        "-XX:Tier3BackEdgeThreshold=5000",
        "-XX:CompileCommand=quiet",
        // Routes are built in a run's first step. Inlined, that code would take the optimizing
        // compiler half a second, for which the whole kernel would run unoptimized.
        "-XX:CompileCommand=dontinline,devsoa.engine.Routes::build",
        "-XX:CompileCommand=dontinline,devsoa.engine.Port::targets",
        // The codecs call each other, and would be inlined into themselves to no gain.
        "-XX:CompileCommand=dontinline,devsoa.protocol.codec.ReflectiveCodecs*::*",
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
        "-Ddevsoa.maxThreads=" + limits.threadLimit(sandbox.isActive()),
        // Java 17 would generate a class for each record accessor after 15 reflective calls.
        "-Dsun.reflect.inflationThreshold=500",
        "-Djava.awt.headless=true",
        // Kryo would otherwise touch sun.misc.Unsafe, of which Java 24 and later warn.
        "-Dkryo.unsafe=false",
        // A model must print the same on every server.
        "-Dfile.encoding=UTF-8",
        "-Duser.language=en",
        "-Duser.country=US",
        "-Duser.home=" + scratch.temp(),
        "-Djava.io.tmpdir=" + scratch.temp(),
        // Moving a component means reading the fields of the JDK's objects that it holds.
        "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED");
    command.addAll(OPENED_PACKAGES);
    for (String reader : SALT_READERS) {
      String methods = "java.util.ImmutableCollections$" + reader + "::*";
      command.add("-XX:CompileCommand=CompileThresholdScaling," + methods + ",500.0");
      command.add("-XX:CompileCommand=dontinline," + methods);
    }
    if (realTime) {
      command.addAll(LATE_OPTIMIZING);
    } else if (serverUsesHugePages()) {
      command.add(HUGE_PAGES);
    }
    command.addAll(installation.archive().flags(scratch));
    command.add("-cp");
    command.add(
        installation.classPath().stream()
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator)));
    command.add(installation.mainClass());
    command.add(scratch.stepFile().toString());
    return command;
  }

  /**
   * Workers use huge pages if the launcher gave them to the server. They spare a large model most
   * TLB misses and page faults. But the first touch of a huge page can take longer than a confluent
   * window, so real-time workers do without.
   */
  private static boolean serverUsesHugePages() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().contains(HUGE_PAGES);
  }

  /**
   * Ctrl-C reaches the whole process group, but a worker must live until its run is cancelled.
   * Likewise a service manager sends SIGTERM to every process. A worker outlives that by its
   * shutdown hook, but bubblewrap must ignore the signal, or it would take the worker with it. The
   * file size limit keeps one file from growing far past the scratch limit between two checks. The
   * OOM score makes Linux kill a worker, and not the server, when memory runs out.
   */
  private List<String> shell(List<String> command) {
    if (File.separatorChar != '/') {
      return command;
    }
    long blocks = limits.scratchBytes() / ULIMIT_BLOCK + 64;
    List<String> wrapped = new ArrayList<>();
    String ignored = sandbox.isActive() ? "INT TERM" : "INT";
    String script =
        "trap '' %s; ulimit -f %s; echo 1000 2>/dev/null >/proc/self/oom_score_adj; exec \"$@\"";
    Collections.addAll(wrapped, "/bin/sh", "-c", script.formatted(ignored, blocks), "sh");
    wrapped.addAll(command);
    return wrapped;
  }
}
