package devsoa.simulation.workers;

import java.nio.file.Path;
import java.util.List;

/**
 * Whether workers run in bubblewrap, and what the operator grants them there.
 *
 * @param network whether workers share the server's network
 * @param readable files and folders that workers may read, at their own paths
 * @param writable files, folders and devices that workers may read and write, at their own paths
 */
public record SandboxSettings(
    Mode mode, boolean network, List<Path> readable, List<Path> writable) {
  /** No sandbox: workers have the rights of the server's user. */
  public static final SandboxSettings OFF = of(Mode.OFF);

  /** What to do about the sandbox. */
  public enum Mode {
    /** Use it where it works, and say so where it does not. */
    AUTO,
    /** Refuse to start without it. */
    REQUIRE,
    OFF
  }

  public SandboxSettings {
    readable = readable.stream().map(path -> path.toAbsolutePath().normalize()).toList();
    writable = writable.stream().map(path -> path.toAbsolutePath().normalize()).toList();
  }

  /** A mode with no grants. */
  public static SandboxSettings of(Mode mode) {
    return new SandboxSettings(mode, false, List.of(), List.of());
  }
}
