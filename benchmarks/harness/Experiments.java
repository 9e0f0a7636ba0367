import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Replications on a farm of two server processes. Times count the whole command. */
final class Experiments {
  private Experiments() {}

  static void run(Bench bench) throws Exception {
    bench.close();
    try (Servers farm = new Servers(bench, 2, "--join", List.of("--slots=1"), List.of())) {
      Thread.sleep(10_000); // Lets the two become one farm.
      List<Object> brief = List.of(bench.example("gpt"), farm.use(2));
      replicate(bench, brief, 1000);
      long before = Soak.liveBytes(farm.processes.get(0));
      double seconds = replicate(bench, brief, 10_000);
      Bench.row(
          "10,000 replications of gpt",
          "%.0f a second; the coordinator's live heap %d MiB before, %d MiB after",
          10_000 / seconds,
          before >> 20,
          Soak.liveBytes(farm.processes.get(0)) >> 20);
      List<Object> heavy = bench.model("Crowd", 10, 50, 500_000);
      replicate(bench, List.of(heavy, farm.use(2)), 4);
      double one = replicate(bench, List.of(heavy, farm.use(1)), 30);
      double two = replicate(bench, List.of(heavy, farm.use(2)), 30);
      Bench.row(
          "CPU-bound replications on two one-slot servers", "%.2f times one server", one / two);
    }
  }

  private static double replicate(Bench bench, List<Object> what, int replications)
      throws Exception {
    Path table = bench.file("experiment.csv");
    double seconds =
        bench.execute("experiment", what, "--replications", replications, "--out", table);
    long finished =
        Files.readAllLines(table).stream().filter(row -> row.contains(",finished,")).count();
    Bench.require(finished == replications, "Only " + finished + " replications finished.");
    return seconds;
  }
}
