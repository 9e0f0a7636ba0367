package devsoa.simulation.workers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Wraps a worker's command in bubblewrap, where that is wanted and works. */
public final class WorkerSandbox {
  private static final Path JDK = Path.of(System.getProperty("java.home"));

  /** What a JVM needs of the system: shared libraries, fonts, time zones and page sizes. */
  private static final List<String> SYSTEM =
      List.of(
          "/lib",
          "/lib32",
          "/lib64",
          "/usr/lib",
          "/usr/lib32",
          "/usr/lib64",
          "/usr/share/fonts",
          "/usr/share/zoneinfo",
          "/etc/fonts",
          "/etc/ld.so.cache",
          "/etc/localtime",
          "/sys/kernel/mm/transparent_hugepage");

  private static final List<String> NAME_SERVICE =
      List.of("/etc/hosts", "/etc/resolv.conf", "/etc/nsswitch.conf", "/etc/ssl/certs");

  /**
   * The arguments that are the same for all workers, starting with the program; empty for no
   * sandbox.
   */
  private final List<String> common;

  /** The command that starts a worker inside the sandbox with a resource limit; may be empty. */
  private final List<String> limiter;

  private final @Nullable String notice;

  private WorkerSandbox(List<String> common, @Nullable String notice) {
    this(common, List.of(), notice);
  }

  private WorkerSandbox(List<String> common, List<String> limiter, @Nullable String notice) {
    this.common = common;
    this.limiter = limiter;
    this.notice = notice;
  }

  /**
   * Tests the sandbox, since an installed bubblewrap may be forbidden to make namespaces, and the
   * JDK may need a file that the sandbox lacks.
   *
   * @param searchPath where to look for the program, in the form of PATH
   * @throws IOException if it is required and does not work, or a granted path does not exist
   */
  public static WorkerSandbox probe(
      SandboxSettings settings, List<Path> classPath, String searchPath) throws IOException {
    if (settings.mode() == SandboxSettings.Mode.OFF) {
      return new WorkerSandbox(List.of(), null);
    }
    for (List<Path> grants : List.of(settings.readable(), settings.writable())) {
      for (Path grant : grants) {
        if (!Files.exists(grant)) {
          throw new IOException("The sandbox cannot grant " + grant + ": there is no such path.");
        }
      }
    }
    Optional<Path> program = find("bwrap", searchPath);
    if (program.isEmpty()) {
      return unavailable(settings, "bubblewrap (bwrap) is not installed", "");
    }
    List<String> common = arguments(program.get(), settings, classPath);
    Optional<String> jdkFailure = runJdkProbe(common);
    if (jdkFailure.isEmpty()) {
      return new WorkerSandbox(common, null);
    }
    // This command starts no JVM, so its failure is bubblewrap's.
    Optional<String> sandboxFailure =
        trialRun(common, List.of(WorkerCommandLine.JAVA.toString(), "-fullversion"));
    if (sandboxFailure.isPresent()) {
      return unavailable(
          settings,
          "bubblewrap does not work here (" + sandboxFailure.get() + ")",
          AppArmorAdvice.ofThisMachine().text());
    }
    return unavailable(
        settings,
        "the JDK in " + JDK + " does not work inside bubblewrap (" + jdkFailure.get() + ")",
        " If the JDK lacks a file there, grant the file with --allow-read.");
  }

  private static Optional<String> runJdkProbe(List<String> common) throws IOException {
    Path jar = WorkerInstallation.ownJar();
    List<String> mounts = new ArrayList<>(common);
    mount(mounts, "--ro-bind", jar);
    Collections.addAll(mounts, "--setenv", "LC_ALL", "C.UTF-8");
    return trialRun(
        mounts,
        List.of(
            WorkerCommandLine.JAVA.toString(),
            "-Xmx32m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-cp",
            jar.toString(),
            JdkProbe.class.getName()));
  }

  /** No sandbox, with a notice for the operator. Throws if the sandbox is required. */
  private static WorkerSandbox unavailable(SandboxSettings settings, String problem, String advice)
      throws IOException {
    if (settings.mode() == SandboxSettings.Mode.REQUIRE) {
      throw new IOException(
          "The sandbox is required, but %s. Mend that, or pass --sandbox off to run models with this account's rights.%s"
              .formatted(problem, advice));
    }
    return new WorkerSandbox(
        List.of(),
        "No sandbox: %s, so models run with this account's rights.%s".formatted(problem, advice));
  }

  /**
   * Has the kernel refuse threads and processes beyond twice the limit, so that a model cannot
   * exhaust the machine between two checks. Returns this sandbox if that is not possible here.
   */
  public WorkerSandbox withKernelThreadLimit(int limit, String searchPath) throws IOException {
    Optional<Path> prlimit = find("prlimit", searchPath);
    if (!isActive() || prlimit.isEmpty()) {
      return this;
    }
    List<String> mounts = new ArrayList<>(common);
    mount(mounts, "--ro-bind", prlimit.get());
    List<String> limited = List.of(prlimit.get().toString(), "--nproc=" + 2L * limit);
    // Before Linux 5.14, the server's own threads count too, so this shell cannot fork.
    List<String> trialMounts = new ArrayList<>(mounts);
    mount(trialMounts, "--ro-bind", Path.of("/bin/sh"));
    List<String> trial = new ArrayList<>(limited);
    Collections.addAll(trial, prlimit.get().toString(), "--nproc=3", "/bin/sh", "-c", "(:); (:)");
    return trialRun(trialMounts, trial).isEmpty()
        ? new WorkerSandbox(List.copyOf(mounts), limited, null)
        : this;
  }

  public boolean isActive() {
    return !common.isEmpty();
  }

  /** What to tell the operator when the sandbox was wanted and is not there. */
  public Optional<String> notice() {
    return Optional.ofNullable(notice);
  }

  List<String> wrap(List<String> command, ScratchFolder scratch) {
    if (!isActive()) {
      return command;
    }
    List<String> wrapped = new ArrayList<>(common);
    mount(wrapped, "--ro-bind", scratch.model());
    mount(wrapped, "--bind", scratch.work());
    mount(wrapped, "--bind", scratch.temp());
    mount(wrapped, "--bind", scratch.stepFile());
    // The root and /dev are kept in memory, where no limit of ours would count what is written.
    Collections.addAll(wrapped, "--remount-ro", "/dev", "--remount-ro", "/");
    Collections.addAll(wrapped, "--chdir", scratch.work().toString(), "--");
    wrapped.addAll(limiter);
    wrapped.addAll(command);
    return wrapped;
  }

  private static Optional<Path> find(String program, String searchPath) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(searchPath)
        .filter(folder -> folder.startsWith("/"))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private static List<String> arguments(
      Path program, SandboxSettings settings, List<Path> classPath) throws IOException {
    List<String> args = new ArrayList<>();
    Collections.addAll(args, program.toString(), "--unshare-all", "--die-with-parent");
    Collections.addAll(
        args, "--new-session", "--as-pid-1", "--cap-drop", "ALL", "--hostname", "localhost");
    Collections.addAll(args, "--proc", "/proc", "--dev", "/dev");
    SYSTEM.forEach(path -> mount(args, "--ro-bind-try", Path.of(path)));
    mount(args, "--ro-bind", JDK);
    JdkExternalFiles.of(JDK, SYSTEM.stream().map(Path::of).toList())
        .forEach(path -> mount(args, "--ro-bind-try", path));
    classPath.forEach(path -> mount(args, "--ro-bind", path));
    if (settings.network()) {
      args.add("--share-net");
      NAME_SERVICE.forEach(path -> mount(args, "--ro-bind-try", Path.of(path)));
    }
    settings.readable().forEach(path -> mount(args, "--ro-bind", path));
    settings.writable().forEach(path -> mount(args, "--dev-bind", path));
    return List.copyOf(args);
  }

  private static void mount(List<String> args, String how, Path path) {
    Collections.addAll(args, how, path.toString(), path.toString());
  }

  /** Runs a command in a sandbox. Returns the first line of its output if the command fails. */
  private static Optional<String> trialRun(List<String> sandbox, List<String> inside)
      throws IOException {
    List<String> command = new ArrayList<>(sandbox);
    command.add("--");
    command.addAll(inside);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().clear();
    Process process = builder.start();
    process.getOutputStream().close();
    try (var output = process.getInputStream()) {
      String text = new String(output.readAllBytes(), UTF_8).strip();
      return process.waitFor() == 0
          ? Optional.empty()
          : Optional.of(text.lines().findFirst().orElse("it gave no reason"));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while trying out the sandbox.");
    }
  }
}
