import devsoa.client.RemoteRun;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What it costs to save and load a run, and what its automatic snapshots cost. */
final class Checkpoints {
  private static final int SAVED_AT = 1000;
  private static final int CELLS = Bench.setting("CELLS", 1_000_000);
  private static final int DURATION = Bench.setting("DURATION", 180);

  private Checkpoints() {}

  static void saveAndLoad(Bench bench) throws Exception {
    for (int cells : List.of(CELLS / 10, CELLS)) {
      saveAndLoad(bench, cells);
    }
  }

  /**
   * A pause for any other reason counts too, so the share is an upper bound. The run is on a
   * standing server, because a single local server takes no snapshots.
   */
  static void automaticSnapshots(Bench bench) throws Exception {
    for (int atomics : List.of(1000, 100_000)) {
      Bench.Result run =
          bench.run(bench.model("Pauses", atomics, DURATION), bench.servers().use(1));
      Bench.row(
          "Automatic snapshots of " + atomics + " atomics",
          "%.2f%% of %.0f s, in %d pauses",
          run.printed(1) / 1e7 / run.simulate(),
          run.simulate(),
          run.printed(0));
    }
  }

  /** Saving is timed until the client has the file, and loading from the start of the command. */
  private static void saveAndLoad(Bench bench, int cells) throws Exception {
    Servers servers = bench.servers();
    Path model = bench.example("diffusion");
    Bench.Result unbroken = bench.run(model, Bench.args(cells), servers.use(1));
    Path file = bench.file("cells.checkpoint");
    RunSettings settings =
        RunSettings.NONE.with(Setting.ARGS, List.of("" + cells)).with(Setting.START_PAUSED, true);
    List<Double> saves = new ArrayList<>();
    try (Clients client = new Clients(bench, servers.addresses.get(0))) {
      for (int i = 0; i < Bench.REPEATS; i++) {
        RemoteRun run = client.start(client.upload(model, settings), settings);
        run.step(SAVED_AT);
        Clients.awaitIteration(run, SAVED_AT);
        long start = System.nanoTime();
        Bench.require(run.saveCheckpoint(file).snapshot(), "The checkpoint has no snapshot.");
        saves.add((System.nanoTime() - start) / 1e9);
        run.cancel();
      }
    }
    List<Bench.Result> loads = bench.repeat("--resume", file, servers.use(1));
    for (Bench.Result resumed : loads) {
      Bench.require(
          resumed.iterations() == unbroken.iterations()
              && !resumed.out().isEmpty()
              && unbroken.out().endsWith(resumed.out()),
          "The resumed run gave another result.");
    }
    Bench.row(
        "A checkpoint of " + cells + " cells",
        "saved in %.2f s, loaded in %.2f s, of which set-up is %.2f s; %.1f MB",
        Bench.median(saves, seconds -> seconds),
        Bench.median(loads, run -> run.wall() - run.simulate()),
        Bench.median(loads, Bench.Result::setup),
        Files.size(file) / 1e6);
  }
}
