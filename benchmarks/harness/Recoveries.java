import devsoa.client.RemoteRun;
import devsoa.client.results.RecoveryInfo;
import devsoa.client.results.RunEvent;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.common.DevsoaException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;

/** Runs on three servers lose some of them: how soon do they go on, and is each result right? */
final class Recoveries {
  private static final int RUNS = Bench.setting("RUNS", 200);
  private static final int RUNS_PER_KILL = 10;
  private static final long SOAK_ITERATIONS = 240;
  private static final long SAVED_AT = 1000;

  /** In seconds. Every kill costs this long, but a busy machine needs more to start the workers. */
  private static final int PEER_TIMEOUT = Bench.setting("PEER_TIMEOUT", 10);

  private Recoveries() {}

  /**
   * The server is killed just after a snapshot. A later loss also costs the time that the run has
   * spent since the snapshot.
   */
  static void time(Bench bench) throws Exception {
    Servers servers = bench.servers();
    try (Clients client = new Clients(bench, servers.addresses.get(0))) {
      for (int cells : List.of(1000, 100_000)) {
        RunSettings settings =
            RunSettings.NONE
                .with(Setting.ARGS, List.of("" + cells))
                .with(Setting.ITERATIONS, 2 * SAVED_AT)
                .with(Setting.TRACE, true);
        String modelId = client.upload(bench.example("diffusion"), settings);
        List<RunEvent> unbroken = output(client.start(modelId, settings));
        List<Double> seconds = new ArrayList<>();
        for (int i = 0; i < Bench.REPEATS; i++) {
          RemoteRun run = client.start(modelId, pausedOn(servers, settings));
          run.step(SAVED_AT);
          Clients.awaitIteration(run, SAVED_AT);
          run.saveCheckpoint(bench.file("recovery.checkpoint"));
          servers.kill(2);
          run.resume();
          Bench.require(output(run).equals(unbroken), "The run gave another result.");
          seconds.add(run.status().recoveries().get(0).seconds());
          servers.restartKilled();
        }
        Bench.row(
            "From a loss being seen until a run of " + cells + " cells goes on",
            "%.2f s; at most %.2f s",
            Bench.median(seconds, each -> each),
            seconds.stream().mapToDouble(each -> each).max().orElseThrow());
      }
    }
  }

  static void soak(Bench bench) throws Exception {
    List<String> flags =
        List.of(
            "--peer-timeout=" + PEER_TIMEOUT + "s",
            "--worker-heap=128M",
            "--idle-workers=" + 2 * RUNS_PER_KILL);
    Random random = new Random();
    List<List<RecoveryInfo>> recoveries = new ArrayList<>();
    long start = System.nanoTime();
    bench.close(); // Frees the memory of the shared servers.
    try (Servers servers = new Servers(bench, 3, "--peers", flags, List.of());
        Clients client = new Clients(bench, servers.addresses.get(0))) {
      while (recoveries.size() < RUNS) {
        int count = Math.min(RUNS_PER_KILL, RUNS - recoveries.size());
        recoveries.addAll(
            runAndKill(bench, servers, client, random.longs(count).toArray(), random));
        servers.restartKilled();
      }
    }
    List<RecoveryInfo> all = recoveries.stream().flatMap(List::stream).toList();
    Bench.row(
        RUNS + " runs under random kills",
        "all right, in %.0f s; %d lost a server and %d lost two; %d recoveries, %d from a snapshot",
        (System.nanoTime() - start) / 1e9,
        recoveries.stream().filter(each -> lostServers(each) == 1).count(),
        recoveries.stream().filter(each -> lostServers(each) == 2).count(),
        all.size(),
        all.stream().filter(each -> each.fromIteration() > 0).count());
  }

  /** Starts a run for each seed, kills one or two servers, and returns each run's recoveries. */
  private static List<List<RecoveryInfo>> runAndKill(
      Bench bench, Servers servers, Clients client, long[] seeds, Random random) throws Exception {
    RunSettings shops =
        RunSettings.NONE
            .with(Setting.ROOT, "Shops")
            .with(Setting.ARGS, List.of("7"))
            .with(Setting.ITERATIONS, SOAK_ITERATIONS)
            .with(Setting.TRACE, true);
    String modelId = client.upload(bench.models(), shops);
    List<RemoteRun> runs = new ArrayList<>();
    for (long seed : seeds) {
      runs.add(client.start(modelId, pausedOn(servers, shops.with(Setting.SEED, seed))));
    }
    // A run that cannot reach one of its servers at its start is refused.
    runs.forEach(run -> run.step(1));
    for (RemoteRun run : runs) {
      Clients.awaitIteration(run, 1);
    }
    List<CompletableFuture<Void>> saves = new ArrayList<>();
    for (RemoteRun run : runs) {
      run.resume();
      saves.add(saveAt(run, random.nextLong(SOAK_ITERATIONS / 2), bench.file(run.id())));
    }

    Clients.awaitIteration(runs.get(0), random.nextLong(SOAK_ITERATIONS * 3 / 4));
    int first = 1 + random.nextInt(2);
    servers.kill(first);
    if (random.nextBoolean()) {
      // Before the first loss is seen, during the recovery, or after it.
      Thread.sleep(random.nextInt(2000 * PEER_TIMEOUT));
      servers.kill(3 - first);
    }

    saves.forEach(CompletableFuture::join);
    for (int i = 0; i < seeds.length; i++) {
      List<RunEvent> unbroken = output(client.start(modelId, shops.with(Setting.SEED, seeds[i])));
      Bench.require(
          output(runs.get(i)).equals(unbroken),
          "Seed " + seeds[i] + " gave another result: " + runs.get(i).status());
    }
    return runs.stream().map(run -> run.status().recoveries()).toList();
  }

  /** These runs end before their first automatic snapshot, so each is asked for a snapshot. */
  private static CompletableFuture<Void> saveAt(RemoteRun run, long iteration, Path file) {
    return CompletableFuture.runAsync(
        () -> {
          Clients.awaitIteration(run, iteration);
          try {
            run.saveCheckpoint(file);
          } catch (DevsoaException e) {
            Bench.require(run.status().iterations() == SOAK_ITERATIONS, e.getMessage());
          }
        },
        task -> new Thread(task).start());
  }

  private static RunSettings pausedOn(Servers servers, RunSettings settings) {
    return settings.with(Setting.SERVERS, servers.addresses).with(Setting.START_PAUSED, true);
  }

  private static int lostServers(List<RecoveryInfo> recoveries) {
    return recoveries.stream().mapToInt(recovery -> recovery.lostServers().size()).sum();
  }

  /** The trace, the structure changes and then the whole console, of a run that must finish. */
  private static List<RunEvent> output(RemoteRun run) {
    List<RunEvent> events = Clients.events(run);
    List<RunEvent> output = new ArrayList<>(events);
    output.removeIf(
        event -> !(event instanceof RunEvent.Trace || event instanceof RunEvent.StructureChange));
    output.add(new RunEvent.Console(Clients.console(events)));
    return output;
  }
}
