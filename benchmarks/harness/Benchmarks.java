import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs benchmarks by name, and prints what they measure as rows of a Markdown table. */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    Bench bench = new Bench(Path.of(args[0]), Path.of(args[1]));
    Map<String, Benchmark> all = new LinkedHashMap<>();
    all.put("devstone", OneServer::devstone);
    all.put("scale", OneServer::scale);
    all.put("diffusion", OneServer::diffusion);
    all.put("memory", OneServer::memory);
    all.put("structure", OneServer::structure);
    all.put("trace", OneServer::trace);
    all.put("start", OneServer::start);
    all.put("crossing", SeveralServers::crossing);
    all.put("sparse", SeveralServers::sparse);
    all.put("parallel", SeveralServers::parallel);
    all.put("jitter", RealTime::jitter);
    all.put("window", RealTime::window);
    all.put("drift", RealTime::drift);
    all.put("skew", RealTime::skew);
    all.put("rate", RealTime::rate);
    all.put("convoy", RealTime::convoy);
    all.put("slow-link", BackPressure::slowLink);
    all.put("flood", BackPressure::flood);
    all.put("soak", Soak::run);
    all.put("checkpoint", Checkpoints::saveAndLoad);
    all.put("snapshots", Checkpoints::automaticSnapshots);
    all.put("recovery", Recoveries::time);
    all.put("recovery-soak", Recoveries::soak);
    all.put("experiments", Experiments::run);
    List<String> chosen =
        args.length > 2 ? List.of(args).subList(2, args.length) : List.copyOf(all.keySet());
    if (!all.keySet().containsAll(chosen)) {
      System.err.println("The benchmarks are: " + String.join(" ", all.keySet()));
      System.exit(2);
    }
    try (bench) {
      for (String name : chosen) {
        all.get(name).run(bench);
      }
    }
  }

  private interface Benchmark {
    void run(Bench bench) throws Exception;
  }
}
