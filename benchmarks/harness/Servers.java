import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code devsoa serve} processes on loopback, with their default sandbox and limits. The variable
 * PEER_LINK sets their {@code --peer-link}, unless their flags do, and FIRST_PORT their lowest
 * port.
 */
final class Servers implements AutoCloseable {
  private static final String LINK = System.getenv().getOrDefault("PEER_LINK", "auto");

  final List<String> addresses = new ArrayList<>();
  final List<Process> processes = new ArrayList<>();
  private final List<ProcessBuilder> commands = new ArrayList<>();

  /**
   * Starts them and waits until they listen.
   *
   * @param how --peers or --join
   * @param skews for the first few servers, how their workers' clocks are off, as SECONDS,PPM
   */
  Servers(Bench bench, int count, String how, List<String> flags, List<String> skews)
      throws IOException, InterruptedException {
    for (int port = Bench.setting("FIRST_PORT", 21_000); addresses.size() < count; port++) {
      if (isFree(port)) {
        addresses.add("127.0.0.1:" + port);
      }
    }
    Path folder = Files.createTempDirectory(bench.file(""), "servers");
    try {
      for (int i = 0; i < count; i++) {
        String port = addresses.get(i).split(":")[1];
        ProcessBuilder builder =
            bench.command(
                "serve",
                "--port",
                port,
                "--data",
                folder.resolve(port),
                how,
                first(count),
                flags,
                flags.contains("--peer-link") ? List.of() : List.of("--peer-link", LINK));
        if (i < skews.size()) {
          builder.environment().put("DEVSOA_CLOCK_SKEW", skews.get(i));
        }
        Path log = folder.resolve(port + ".log");
        commands.add(builder.redirectErrorStream(true).redirectOutput(log.toFile()));
        processes.add(builder.start());
        awaitListening(i);
      }
    } catch (IOException | InterruptedException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** The flag that uses the first so many. */
  String use(int count) {
    return "--servers=" + first(count);
  }

  void kill(int index) {
    processes.get(index).destroyForcibly().onExit().join();
  }

  /** Starts the killed servers again, each on its port and data folder. */
  void restartKilled() throws IOException, InterruptedException {
    for (int i = 0; i < processes.size(); i++) {
      if (!processes.get(i).isAlive()) {
        processes.set(i, commands.get(i).start());
        awaitListening(i);
      }
    }
  }

  @Override
  public void close() {
    processes.forEach(Process::destroy);
    processes.forEach(process -> process.onExit().join());
  }

  private void awaitListening(int index) throws IOException, InterruptedException {
    Path log = commands.get(index).redirectOutput().file().toPath();
    while (!Files.readString(log).contains("is listening")) {
      Bench.require(
          processes.get(index).isAlive(), "A server did not start:\n" + Files.readString(log));
      Thread.sleep(100);
    }
  }

  private String first(int count) {
    return String.join(",", addresses.subList(0, count));
  }

  private static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException taken) {
      return false;
    }
  }
}
