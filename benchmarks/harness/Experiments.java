import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Replications on a farm of two server processes. Times count the whole command. */
final class Experiments {
  private Experiments() {}

  static void run(Bench bench) throws Exception {
    bench.close();
    double two;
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
      two = heavy(bench, farm);
    }
    try (Servers alone = new Servers(bench, 1, "--join", List.of("--slots=1"), List.of())) {
      Bench.row(
          "CPU-bound replications on two one-slot servers",
          "%.2f times one server",
          heavy(bench, alone) / two);
    }
  }

  private static double heavy(Bench bench, Servers farm) throws Exception {
    List<Object> model =
        List.of(bench.model("Crowd", 10, 50, 500_000), farm.use(farm.addresses.size()));
    replicate(bench, model, 4);
    return replicate(bench, model, 40);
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
