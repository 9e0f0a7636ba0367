package devsoa.system.faults;

import devsoa.client.FarmClient;
import devsoa.client.RemoteRun;
import devsoa.client.folder.ModelFolder;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.ServerAssignment;
import devsoa.client.settings.Setting;
import devsoa.system.harness.CheckoutPaths;
import devsoa.system.harness.CommandResult;
import devsoa.system.harness.CommandRunner;
import devsoa.system.harness.Eventually;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * One traced run of the model TokenRing, with station c on the last of its servers. It starts
 * paused. A test can hold it inside the transition of any hop, so that a fault comes at a known
 * point.
 */
final class TokenRingRun {
  private static final Path MODEL =
      CheckoutPaths.root().resolve("system-tests/src/test/resources/faults/token-ring");

  private final CommandRunner cli;
  private final String coordinator;
  private final Path folder;
  private final RemoteRun remote;

  /** What a run leaves that no fault may change. */
  record Output(String console, String trace, String file) {}

  /**
   * Starts a run.
   *
   * @param writable a folder that the servers let models write
   * @param variant one of those in Station.java
   */
  TokenRingRun(
      CommandRunner cli, FarmClient farm, Path writable, String variant, List<String> servers)
      throws IOException {
    this.cli = cli;
    coordinator = servers.get(0);
    folder = Files.createTempDirectory(writable, variant);
    RunSettings settings =
        RunSettings.NONE
            .with(Setting.SERVERS, servers)
            .with(Setting.ASSIGNMENTS, List.of(new ServerAssignment("c", "" + servers.size())))
            .with(Setting.ARGS, List.of(folder.toString(), variant))
            .with(Setting.TRACE, true)
            .with(Setting.START_PAUSED, true);
    String modelId = farm.upload(new ModelFolder(List.of(MODEL), List.of()).read(), settings);
    remote = farm.start(modelId, settings);
    Eventually.holds(() -> remote.status().seconds().simulate() > 0, this::describe);
  }

  RemoteRun remote() {
    return remote;
  }

  /** Makes more iterations, and returns when the run is paused again. */
  TokenRingRun step(int iterations) {
    long target = remote.status().iterations() + iterations;
    remote.step(iterations);
    Eventually.holds(() -> remote.status().iterations() == target, this::describe);
    return this;
  }

  /** Lets the run go on, and returns when it waits inside the transition of this hop. */
  TokenRingRun holdAt(int hop) throws IOException {
    Files.createFile(folder.resolve(hop + ".hold"));
    remote.resume();
    awaitArrivals(hop, 1);
    return this;
  }

  /** Like {@link #holdAt}, for a run that is held at an earlier hop. */
  void moveHold(int from, int to) throws IOException {
    Files.createFile(folder.resolve(to + ".hold"));
    release(from);
    awaitArrivals(to, 1);
  }

  void release(int hop) throws IOException {
    Files.delete(folder.resolve(hop + ".hold"));
  }

  /** How many times the transition of this hop has begun. */
  long arrivals(int hop) {
    return folder.resolve(hop + ".arrivals").toFile().length();
  }

  void awaitArrivals(int hop, int count) {
    Eventually.holds(
        () -> arrivals(hop) >= count || remote.status().state().hasEnded(), this::describe);
  }

  /** Shows the whole run with {@code devsoa runs follow}, which waits for its end. */
  CommandResult follow() {
    return cli.runInProcess(
        List.of("runs", "follow", remote.id(), "--servers", coordinator),
        List.of("--trace", folder.resolve("trace.csv"), "--out-dir", folder.resolve("out")));
  }

  /** The output of a run that must finish. */
  Output output() throws IOException {
    return new Output(
        follow().succeeded().out(),
        Files.readString(folder.resolve("trace.csv")),
        Files.readString(folder.resolve("out/c.txt")));
  }

  private String describe() {
    return "the run to get further than " + remote.status();
  }
}
