import devsoa.client.settings.RunSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The kernel and what surrounds it. Unless it says otherwise, each run is a fresh process. */
final class OneServer {
  private static final double MIB = 1 << 20;

  private OneServer() {}

  static void devstone(Bench bench) throws Exception {
    for (String kind : List.of("LI", "HI", "HO")) {
      stone(bench, kind, 200, 200);
    }
    stone(bench, "HOmod", 30, 30);
  }

  static void scale(Bench bench) throws Exception {
    stone(bench, "LI", 200, 200);
    stone(bench, "LI", 200, 2000);
  }

  static void diffusion(Bench bench) throws Exception {
    for (int cells : List.of(1000, 1_000_000)) {
      List<Bench.Result> runs = bench.repeat(bench.example("diffusion"), Bench.args(cells, 200));
      Bench.row(
          "Diffusion, " + cells + " cells",
          "%.0f ns an iteration over %d; set-up %.2f s",
          Bench.median(runs, run -> 1e9 * run.simulate() / run.iterations()),
          runs.get(0).iterations(),
          Bench.median(runs, Bench.Result::setup));
    }
  }

  static void memory(Bench bench) throws Exception {
    for (int atomics : List.of(100_000, 1_000_000)) {
      Bench.Result run = bench.run(bench.model("Ring", atomics, 3));
      Bench.row(
          "Ring of " + atomics + " atomics, two couplings each",
          "%d bytes an atomic, and %d for its own object; %.0f MiB in all; set-up %.2f s",
          (run.printed(2) - run.printed(1)) / atomics,
          (run.printed(1) - run.printed(0)) / atomics,
          run.printed(2) / MIB,
          run.setup());
    }
    Bench.Result run = bench.run(bench.model("Ring", 1000, 100_000));
    Bench.row(
        "100 million transitions",
        "live heap %.2f MiB after the first 1,000, and %.2f MiB at the end; %.1f s",
        run.printed(2) / MIB,
        run.printed(3) / MIB,
        run.simulate());
  }

  static void structure(Bench bench) throws Exception {
    for (int components : List.of(1000, 100_000)) {
      List<Bench.Result> runs = bench.repeat(bench.model("Churn", components, 1_000_000));
      Bench.row(
          "A million cycles of add, couple and remove among " + components,
          "%.2f µs a cycle; live heap %.1f MiB after a tenth, and %.1f MiB at the end",
          Bench.median(runs, run -> run.printed(2) / 1e3),
          runs.get(0).printed(0) / MIB,
          runs.get(0).printed(1) / MIB);
    }
  }

  static void trace(Bench bench) throws Exception {
    for (String name : List.of("trace.jsonl", "trace.csv")) {
      Path file = bench.file(name);
      List<Bench.Result> runs = bench.repeat(bench.model("Flood", 100_000, 100), "--trace", file);
      try (Stream<String> lines = Files.lines(file)) {
        Bench.require(
            lines.count() == 10_000_000 + (name.endsWith("csv") ? 1 : 0), "Rows are missing.");
      }
      Bench.row(
          "Ten million rows to " + name,
          "%.0f rows a second, counting the whole command",
          Bench.median(runs, run -> 1e7 / run.wall()));
      Files.delete(file);
    }
  }

  static void start(Bench bench) throws Exception {
    Bench.row(
        "devsoa run examples/gpt, from cold",
        "%.2f s",
        Bench.median(bench.repeat(bench.example("gpt")), Bench.Result::wall));
    Path copy = Files.createTempDirectory(bench.file(""), "gpt");
    try (Stream<Path> files = Files.list(bench.example("gpt"))) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
    List<Double> changed = new ArrayList<>();
    List<Double> unchanged = new ArrayList<>();
    try (Clients client = new Clients(bench, bench.servers().addresses.get(0))) {
      for (int i = 0; i < Bench.REPEATS; i++) {
        Files.writeString(
            copy.resolve("Gpt.java"),
            Files.readString(copy.resolve("Gpt.java")) + "// " + i + "\n");
        for (List<Double> times : List.of(changed, unchanged)) {
          Thread.sleep(500);
          long start = System.nanoTime();
          String console = client.run(client.upload(copy, RunSettings.NONE), RunSettings.NONE);
          times.add((System.nanoTime() - start) / 1e9);
          Bench.require(console.contains("10 jobs arrived"), "gpt printed " + console);
        }
      }
    }
    Bench.row(
        "gpt from upload to result on a running server",
        "%.2f s after a change; %.2f s unchanged",
        Bench.median(changed, time -> time),
        Bench.median(unchanged, time -> time));
  }

  private static void stone(Bench bench, String kind, int width, int depth) throws Exception {
    List<Bench.Result> runs =
        bench.repeat(bench.example("devstone"), Bench.args(kind, width, depth));
    String expected = closedForm(kind, width, depth);
    runs.forEach(
        run ->
            Bench.require(run.out().strip().endsWith(expected), run.out() + " is not " + expected));
    Bench.row(
        "DEVStone " + kind + " " + width + "×" + depth,
        "simulate %.3f s; set-up %.3f s; both %.3f s",
        Bench.median(runs, Bench.Result::simulate),
        Bench.median(runs, Bench.Result::setup),
        Bench.median(runs, run -> run.setup() + run.simulate()));
  }

  private static String closedForm(String kind, long width, long depth) {
    long m = width - 1;
    long n = depth - 1;
    long t = width * m / 2;
    long s = n + m * n * (n - 1) / 2;
    boolean mod = kind.equals("HOmod");
    long atomics = (mod ? m + t : m) * n + 1;
    long transitions = mod ? 1 + s * (t + m) + n * m * m : (kind.equals("LI") ? m : t) * n + 1;
    long values = mod ? 1 + 2 * m + 2 * m * m * (s - 1) + s * m * (3 * m - 1) / 2 : transitions;
    return "atomics "
        + atomics
        + ", internal "
        + transitions
        + ", external "
        + transitions
        + ", values "
        + values;
  }
}
