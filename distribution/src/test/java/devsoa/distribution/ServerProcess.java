package devsoa.distribution;

import static java.util.concurrent.TimeUnit.MINUTES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A {@code devsoa serve} process that was started through a release's launcher. */
final class ServerProcess implements AutoCloseable {

  static final String OWNER_TOKEN = "the owner's token";

  private final Launcher launcher;
  private final Process process;
  private final String address;

  /** Starts a server, and waits until it listens. */
  ServerProcess(Launcher launcher, String... flags) throws IOException {
    this.launcher = launcher;
    List<String> args = new ArrayList<>(List.of("serve"));
    args.addAll(List.of(flags));
    Path log = Files.createTempFile(launcher.folder(), "serve", ".log");
    process = launcher.command(OWNER_TOKEN, args).redirectError(log.toFile()).start();
    String listening = process.inputReader().readLine();
    if (listening == null || !listening.contains(" listening on ")) {
      close();
      throw new AssertionError("The server did not start: " + Files.readString(log));
    }
    address = listening.substring(listening.lastIndexOf(' ') + 1);
  }

  /** The server's URL, without a path. */
  String address() {
    return address;
  }

  /** Runs a command against this server that must succeed, and returns its standard output. */
  String run(String token, String... words) throws IOException, InterruptedException {
    List<String> args = new ArrayList<>(List.of(words));
    args.add("--servers=" + address);
    return launcher.run(token, 0, args).out();
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().orTimeout(2, MINUTES).join();
  }
}
