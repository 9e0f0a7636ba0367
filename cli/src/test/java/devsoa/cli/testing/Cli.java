package devsoa.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import devsoa.cli.Devsoa;
import devsoa.cli.shell.Interruption;
import devsoa.cli.shell.Session;
import devsoa.cli.shell.Terminal;
import devsoa.client.Home;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A user at a shell, with a folder of their own that holds their home and temporary files.
 *
 * <p>{@link #run} and {@link #start} use the packaged command, so they belong in {@code *IT} tests.
 * {@link #runHere} is far cheaper, and does for whatever needs no signal and no process of its own.
 */
public final class Cli {

  private final Path folder;
  private final Map<String, String> environment;

  /** Takes a temporary folder, which is also the working directory of the commands. */
  public Cli(Path folder) {
    this(folder, Map.of("DEVSOA_HOME", folder.resolve("home").toString()));
  }

  private Cli(Path folder, Map<String, String> environment) {
    this.folder = folder;
    this.environment = environment;
  }

  public Path folder() {
    return folder;
  }

  /** The same user, with one more environment variable. */
  public Cli with(String variable, String value) {
    Map<String, String> more = new HashMap<>(environment);
    more.put(variable, value);
    return new Cli(folder, more);
  }

  public Cli withToken(String token) {
    return with("DEVSOA_TOKEN", token);
  }

  public Home home() {
    return new Home(environment);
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
  public Outcome runHere(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(InputStream.nullInputStream(), out, err, false, false);
    int status =
        Devsoa.run(
            new Session(terminal, home(), new Interruption()), texts(args).toArray(String[]::new));
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs the packaged command to its end. An argument that is a list stands for its items. */
  public Outcome run(Object... args) {
    try (Running running = start(args)) {
      return running.await();
    }
  }

  public Running start(Object... args) {
    return launch(List.of(), ClassArchive.FLAGS, args);
  }

  /** Starts it in a process group of its own, for {@link Running#pressControlC}. */
  public Running startAsJob(Object... args) {
    // A test that runs in the background of a shell would hand down an ignored SIGINT.
    Programs.require("setsid", "env", "--default-signal=INT", "true");
    return launch(List.of("setsid", "env", "--default-signal=INT"), ClassArchive.FLAGS, args);
  }

  private Running launch(List<String> prefix, List<String> flags, Object... args) {
    List<String> command = new ArrayList<>(prefix);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Xlog:disable",
            "-Djava.io.tmpdir=" + temporary()));
    command.addAll(flags);
    command.addAll(List.of("-jar", Checkout.jar().toString()));
    command.addAll(texts(args));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("DEVSOA_"));
    builder.environment().put("LC_ALL", "C.UTF-8");
    builder.environment().putAll(environment);
    try {
      Files.createDirectories(temporary());
      return new Running(builder, Files.createDirectories(folder.resolve(".streams")));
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
    static final List<String> FLAGS = make();

    private static List<String> make() {
      assertThat(Checkout.jar()).as("the packaged command; run `mvn package` first").exists();
      Path folder = Checkout.root().resolve("cli/target/trial-run");
      Path archive = folder.resolve("classes.jsa");
      // Test classes run in two JVMs at once.
      try (FileChannel lock =
          FileChannel.open(folder.resolveSibling("trial-run.lock"), CREATE, WRITE)) {
        lock.lock();
        if (archive.toFile().lastModified() < Checkout.jar().toFile().lastModified()) {
          record(folder, archive);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return List.of("-XX:SharedArchiveFile=" + archive);
    }

    private static void record(Path folder, Path archive) {
      List<String> flags = List.of("-XX:ArchiveClassesAtExit=" + archive);
      try (Running trial =
          new Cli(folder).launch(List.of(), flags, "run", Checkout.example("gpt"), "--nodes", 2)) {
        trial.await();
      }
    }
  }
}
