import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.LockSupport;

/** Lets a test count the executions of a hop, and hold the model inside that transition. */
final class Barrier {
  /** Appends a byte to HOP.arrivals, and then waits while HOP.hold exists. */
  static void pass(String folder, int hop) throws IOException {
    Files.write(
        Path.of(folder, hop + ".arrivals"),
        new byte[1],
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
    while (Files.exists(Path.of(folder, hop + ".hold"))) {
      LockSupport.parkNanos(20_000_000);
    }
  }
}
