import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import java.util.List;

/** What distribution costs and gains in logical time, on server processes that stay up. */
final class SeveralServers {
  private static final List<String> GPT_APART =
      List.of("--assign=frame/generator=1", "--assign=processor=2", "--assign=frame/transducer=3");

  private SeveralServers() {}

  static void crossing(Bench bench) throws Exception {
    Servers servers = bench.servers();
    List<Object> gpt = List.of(bench.example("gpt"), Bench.args(10, 7, 60_000));
    String expected = bench.run(gpt, servers.use(1)).out();
    Bench.Result first = bench.run(gpt, servers.use(3), GPT_APART);
    bench.run(gpt, servers.use(3), GPT_APART); // The compilers have settled after this one.
    List<Bench.Result> runs = bench.repeat(gpt, servers.use(3), GPT_APART);
    runs.forEach(
        run -> Bench.require(run.out().equals(expected), "Three servers gave another result."));
    double batched = Bench.median(runs, run -> run.iterations() / run.simulate());
    String modelId;
    try (Clients client = new Clients(bench, servers.addresses.get(0))) {
      modelId =
          client.upload(
              bench.example("gpt"), RunSettings.NONE.with(Setting.SERVERS, servers.addresses));
    }
    double perSimulator = PaperCoordinator.iterationsPerSecond(bench, servers, modelId);
    Bench.row(
        "gpt on three servers, every step crossing",
        "%.0f iterations a second, after a first run at %.0f; the per-simulator protocol %.0f; %.1f times",
        batched,
        first.iterations() / first.simulate(),
        perSimulator,
        batched / perSimulator);
  }

  static void sparse(Bench bench) throws Exception {
    for (int work : List.of(0, 500)) {
      List<Object> model = bench.model("Handoff", work == 0 ? 5000 : 2000, 1000, work);
      List<Bench.Result> one = bench.repeat(model, bench.servers().use(1));
      List<Bench.Result> two = bench.repeat(model, bench.servers().use(2));
      long events = one.get(0).iterations();
      Bench.require(two.get(0).iterations() == events, "Two servers made other iterations.");
      double alone = Bench.median(one, Bench.Result::simulate);
      double apart = Bench.median(two, Bench.Result::simulate);
      Bench.row(
          "One event in 1,000 crossing, " + (work == 0 ? "empty transitions" : "with work"),
          "%.0f ns an event on one server, %.0f on two; %.2f times",
          1e9 * alone / events,
          1e9 * apart / events,
          apart / alone);
    }
  }

  static void parallel(Bench bench) throws Exception {
    List<Object> model = bench.model("Crowd", 100, 30, 500_000);
    List<Bench.Result> one = bench.repeat(model, bench.servers().use(1));
    double alone = Bench.median(one, Bench.Result::simulate);
    for (List<String> how :
        List.of(List.of(bench.servers().use(2)), List.of(bench.servers().use(1), "--threads=2"))) {
      List<Bench.Result> runs = bench.repeat(model, how);
      runs.forEach(run -> Bench.require(run.out().equals(one.get(0).out()), "The result differs."));
      Bench.row(
          "100 imminents at once, " + (how.size() == 1 ? "two servers" : "--threads 2"),
          "%.2f times one server, at %.2f ms a transition",
          alone / Bench.median(runs, Bench.Result::simulate),
          alone / 3);
    }
  }
}
