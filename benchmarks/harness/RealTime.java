import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How well three server processes keep time. */
final class RealTime {
  private static final List<String> VOLLEY_PACE = List.of("--real-time", "--time-scale=0.015");
  private static final String NO_WINDOW = "0.001ms";
  private static final int ROUNDS = 1000;
  private static final int PERIODS = 10_000;
  private static final double PERIOD = 0.003;

  private RealTime() {}

  static void jitter(Bench bench) throws Exception {
    warm(bench, bench.servers());
    for (int generators : List.of(2, 5, 10, 15, 20)) {
      jitter(bench, bench.servers(), generators, "");
    }
  }

  static void window(Bench bench) throws Exception {
    warm(bench, bench.servers());
    for (String window : List.of("5ms", "2ms", "1ms", "0.5ms")) {
      Bench.Result run = volley(bench, bench.servers(), 20, ROUNDS, window);
      Bench.row(
          "20 generators, window " + window,
          "%.1f%% of rounds as one bag",
          100.0 * run.printed(0) / ROUNDS);
    }
  }

  static void drift(Bench bench) throws Exception {
    warm(bench, bench.servers());
    drift(bench, bench.servers(), "");
  }

  static void skew(Bench bench) throws Exception {
    bench.close();
    try (Servers servers =
        new Servers(bench, 3, "--peers", List.of(), List.of("0,0", "3,100", "-5,-100"))) {
      warm(bench, servers);
      jitter(bench, servers, 20, ", clocks 8 s apart");
      drift(bench, servers, ", clocks 8 s apart");
    }
  }

  static void rate(Bench bench) throws Exception {
    warm(bench, bench.servers());
    for (int rate : List.of(5000, 20_000, 50_000, 100_000, 200_000)) {
      Bench.Result run =
          bench.run(
              bench.model("Flood", 1000, rate / 200),
              bench.servers().use(2),
              "--real-time",
              "--time-scale=0.005");
      Bench.require(run.printed(0) == 5L * rate, "Messages were lost.");
      Bench.row(
          rate + " messages a second for 5 s, every 5 ms",
          "%d late; lag within %.1f ms for 99%% of events",
          run.late(),
          1e3 * worstLag(run, "p99"));
    }
  }

  static void convoy(Bench bench) throws Exception {
    warm(bench, bench.servers());
    Bench.Result run =
        bench.run(
            bench.example("convoy"),
            Bench.args(100),
            bench.servers().use(3),
            "--real-time",
            "--time-scale=0.25",
            "--placement=clustered",
            "--drop-link-delays",
            "--until=80");
    Bench.row(
        "A convoy of 100 robots for 20 s",
        "%d late; lag within %.1f ms for 99%% of events, and %.1f ms at most",
        run.late(),
        1e3 * worstLag(run, "p99"),
        1e3 * worstLag(run, "max"));
  }

  private static double worstLag(Bench.Result run, String percentile) {
    double worst = 0;
    for (JsonNode lag : run.report().at("/realTime/lag")) {
      worst = Math.max(worst, lag.get(percentile).asDouble());
    }
    return worst;
  }

  /** A server that has only just started is still compiling its own code. */
  private static void warm(Bench bench, Servers servers) throws Exception {
    bench.run(bench.model("Volley", 6, 5000), servers.use(3), "--real-time", "--time-scale=0.002");
    volley(bench, servers, 6, ROUNDS / 4, NO_WINDOW);
  }

  /**
   * With no window to speak of, the receiver takes each message as it comes, which shows the gaps.
   */
  private static void jitter(Bench bench, Servers servers, int generators, String note)
      throws Exception {
    List<Long> bagged = new ArrayList<>();
    for (int i = 0; i < Bench.REPEATS; i++) {
      bagged.add(volley(bench, servers, generators, ROUNDS, "10ms").printed(0));
    }
    Bench.Result raw = volley(bench, servers, generators, ROUNDS / 4, NO_WINDOW);
    Bench.row(
        generators + " generators" + note,
        "mean jitter %.2f ms; of %d rounds, %s as one bag",
        raw.printed(1) / 1e6,
        ROUNDS,
        bagged);
  }

  private static Bench.Result volley(
      Bench bench, Servers servers, int generators, int rounds, String window) throws Exception {
    Bench.Result run =
        bench.run(
            bench.model("Volley", generators, rounds),
            servers.use(3),
            VOLLEY_PACE,
            "--window",
            window);
    Bench.require(run.printed(2) == (long) generators * rounds, "Messages were lost.");
    return run;
  }

  private static void drift(Bench bench, Servers servers, String note) throws Exception {
    Path trace = bench.file("periodic.jsonl");
    bench.run(
        bench.model("Periodic", PERIODS),
        servers.use(3),
        "--real-time",
        "--time-scale",
        PERIOD,
        "--trace",
        trace);
    Map<String, List<JsonNode>> rows = new HashMap<>();
    for (String line : Files.readAllLines(trace)) {
      JsonNode row = Bench.JSON.readTree(line);
      rows.computeIfAbsent(row.get("component").asText(), unused -> new ArrayList<>()).add(row);
    }
    // The coordinator's own server says where the start instant lies on the machine's clock.
    double start =
        Bench.median(
            rows.get("periodic/reference"), row -> seconds(row) - row.get("wall").asDouble());
    for (String component : List.of("source", "echo")) {
      List<Double> lags =
          rows.get("periodic/" + component).stream()
              .map(row -> 1e3 * (seconds(row) - start - PERIOD * row.get("time").asDouble()))
              .toList();
      Bench.row(
          (component.equals("source") ? "Lag of a ticker" : "Lag of its echo on a third server")
              + note,
          "median %.2f ms in the first 1,000 of %d periods, %.2f ms in the last",
          Bench.median(lags.subList(0, 1000), lag -> lag),
          lags.size(),
          Bench.median(lags.subList(lags.size() - 1000, lags.size()), lag -> lag));
    }
  }

  private static double seconds(JsonNode row) {
    return Long.parseLong(row.get("value").asText()) / 1e9;
  }
}
