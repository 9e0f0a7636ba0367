package devsoa.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.client.UserEnvironment;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Runs {@code devsoa} commands as one user, whose home and temporary files are in a test's folder.
 *
 * <p>{@link #run} and {@link #start} use the packaged command, so they belong in {@code *IT} tests.
 * {@link #runInProcess} and {@link #startInProcess} are far cheaper. Prefer them unless the test
 * needs signals, standard input or a separate process.
 */
public final class CommandRunner {

  /** The launcher's flags, and room for classes to load without a full collection. */
  private static final List<String> JAVA =
      List.of(
          Path.of(System.getProperty("java.home"), "bin", "java").toString(),
          "@" + CheckoutPaths.root().resolve("distribution/src/main/launchers/jvm.options"),
          "-XX:MetaspaceSize=128m",
          // Few tests run long enough to repay the compilation of code that is seldom called.
          "-XX:Tier3InvocationThreshold=1000",
          "-XX:Tier3MinInvocationThreshold=500",
          "-XX:Tier3CompileThreshold=8000",
          // Removes a killed member from its farm sooner. Detecting the loss takes as long as
          // usual.
          "-Dpekko.cluster.split-brain-resolver.stable-after=2s");

  private final Path folder;
  private final Map<String, String> environment;
  private final List<String> jvmFlags;

  /** Takes a temporary folder, which is also the working directory of the commands. */
  public CommandRunner(Path folder) {
    this(folder, Map.of("DEVSOA_HOME", folder.resolve("home").toString()), List.of());
  }

  private CommandRunner(Path folder, Map<String, String> environment, List<String> jvmFlags) {
    this.folder = folder;
    this.environment = environment;
    this.jvmFlags = jvmFlags;
  }

  public Path folder() {
    return folder;
  }

  /** The same user, with one more environment variable. */
  public CommandRunner with(String variable, String value) {
    Map<String, String> more = new HashMap<>(environment);
    more.put(variable, value);
    return new CommandRunner(folder, more, jvmFlags);
  }

  /** The same user, with one more flag for the JVM of each packaged command. */
  public CommandRunner withJvmFlag(String flag) {
    return new CommandRunner(folder, environment, texts(jvmFlags, flag));
  }

  public CommandRunner withToken(String token) {
    return with("DEVSOA_TOKEN", token);
  }

  public UserEnvironment home() {
    return new UserEnvironment(environment);
  }

  /** Where this user's processes keep temporary files. */
  public Path temporary() {
    return folder.resolve("tmp");
  }

  /** Writes a file below the folder, and returns it. */
  public Path write(String name, String text) {
    try {
      Path file = folder.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a command inside this JVM. Paths among the arguments must be absolute. */
  public CommandResult runInProcess(Object... args) {
    return new InProcessCommand(home(), texts(args).toArray(String[]::new), Runnable::run).await();
  }

  /** Like {@link #runInProcess}, on a thread of its own. */
  public InProcessCommand startInProcess(Object... args) {
    return new InProcessCommand(
        home(),
        texts(args).toArray(String[]::new),
        command -> {
          Thread thread = new Thread(command, "in-process-command");
          thread.setDaemon(true);
          thread.start();
        });
  }

  /** Runs the packaged command to its end. An argument that is a list stands for its items. */
  public CommandResult run(Object... args) {
    try (CommandProcess running = start(args)) {
      return running.await();
    }
  }

  /** Like {@link #run}, but a write past this many bytes of any file fails. Needs prlimit. */
  public CommandResult runWithFileSizeLimit(String bytes, Object... args) {
    try (CommandProcess running =
        launch(List.of("prlimit", "--fsize=" + bytes), packaged(ClassArchive.FLAG, args))) {
      return running.await();
    }
  }

  public CommandProcess start(Object... args) {
    return launch(List.of(), packaged(ClassArchive.FLAG, args));
  }

  /** Starts it in a process group of its own, for {@link CommandProcess#pressControlC}. */
  public CommandProcess startAsJob(Object... args) {
    // A test that runs in the background of a shell would hand down an ignored SIGINT.
    RequiredPrograms.require("setsid", "env", "--default-signal=INT", "true");
    return launch(
        List.of("setsid", "env", "--default-signal=INT"), packaged(ClassArchive.FLAG, args));
  }

  /** Starts a program of one source file, as {@code java File.java} does. */
  public CommandProcess startProgram(Object... fileAndArguments) {
    return launch(List.of(), texts(fileAndArguments));
  }

  private static List<String> packaged(String archiveFlag, Object... args) {
    return texts(archiveFlag, "-jar", CheckoutPaths.jar(), List.of(args));
  }

  private CommandProcess launch(List<String> prefix, List<String> javaArguments) {
    List<String> command =
        texts(prefix, JAVA, jvmFlags, "-Djava.io.tmpdir=" + temporary(), javaArguments);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("DEVSOA_"));
    builder.environment().put("LC_ALL", "C.UTF-8");
    builder.environment().putAll(environment);
    try {
      Files.createDirectories(temporary());
      return new CommandProcess(builder, Files.createDirectories(folder.resolve(".streams")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> texts(Object... args) {
    return Stream.of(args)
        .flatMap(
            arg ->
                arg instanceof List<?> list
                    ? texts(list.toArray()).stream()
                    : Stream.of(arg.toString()))
        .toList();
  }

  /** One trial run, as the launcher makes it, halves the cost of every later start. */
  private static final class ClassArchive {
    static final String FLAG = make();

    private static String make() {
      assertThat(CheckoutPaths.jar()).as("the packaged command; run `mvn package` first").exists();
      Path folder = CheckoutPaths.root().resolve("system-tests/target/trial-run");
      Path archive = folder.resolve("classes.jsa");
      if (archive.toFile().lastModified() < CheckoutPaths.jar().toFile().lastModified()) {
        record(folder, archive);
      }
      return "-XX:SharedArchiveFile=" + archive;
    }

    private static void record(Path folder, Path archive) {
      // Workers load more classes in real time than in logical time.
      List<String> arguments =
          packaged(
              "-XX:ArchiveClassesAtExit=" + archive,
              List.of("run", CheckoutPaths.example("gpt"), "--nodes", 2),
              List.of("--real-time", "--time-scale", 0.001, "--window", "30s"),
              List.of("--trace", "trace.jsonl", "--report", "report.json"));
      try (CommandProcess trial = new CommandRunner(folder).launch(List.of(), arguments)) {
        trial.await();
      }
    }
  }
}
