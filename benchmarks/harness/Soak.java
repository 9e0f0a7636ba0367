import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A thousand runs from sixteen clients on three servers: is each right, and is anything left over?
 */
final class Soak {
  private static final int CLIENTS = 16;

  /** Longer than a server keeps an idle worker, thread or connection. */
  private static final long REST_MILLIS = 70_000;

  private Soak() {}

  static void run(Bench bench) throws Exception {
    Servers servers = bench.servers();
    runMany(bench, servers, 3 * CLIENTS);
    Thread.sleep(REST_MILLIS);
    Bench.row("Three servers before the soak", "%s", usage(servers));
    long start = System.nanoTime();
    runMany(bench, servers, 1000);
    Bench.row(
        "1,000 runs from 16 clients", "all right, in %.0f s", (System.nanoTime() - start) / 1e9);
    Thread.sleep(REST_MILLIS);
    Bench.row("Three servers after it", "%s", usage(servers));
  }

  private static void runMany(Bench bench, Servers servers, int runs) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
    List<Clients> clients = new ArrayList<>();
    servers.addresses.forEach(address -> clients.add(new Clients(bench, address)));
    try {
      List<Callable<Integer>> tasks = new ArrayList<>();
      for (int i = 0; i < runs; i++) {
        int number = i;
        tasks.add(() -> runOne(bench, servers, clients.get(number % 3), number));
      }
      for (Future<Integer> done : threads.invokeAll(tasks)) {
        done.get();
      }
    } finally {
      threads.shutdown();
      clients.forEach(Clients::close);
    }
  }

  /**
   * Each server coordinates in turn. The processor is the faster, so all but the last job are
   * solved.
   */
  private static int runOne(Bench bench, Servers servers, Clients client, int number) {
    int jobs = 5 + number % 20;
    List<String> order = new ArrayList<>(servers.addresses);
    Collections.rotate(order, -(number % 3));
    RunSettings settings =
        RunSettings.NONE
            .with(Setting.SERVERS, order)
            .with(Setting.ARGS, List.of("10", "7", "" + 10 * jobs));
    String console = client.run(client.upload(bench.example("gpt"), settings), settings);
    String expected = jobs + " jobs arrived, " + (jobs - 1) + " solved, mean turnaround 7.0";
    Bench.require(console.contains(expected), "Run " + number + " printed " + console);
    return number;
  }

  private static String usage(Servers servers) throws IOException, InterruptedException {
    long threads = 0;
    long descriptors = 0;
    long children = 0;
    long heap = 0;
    for (Process server : servers.processes) {
      heap += liveBytes(server);
      threads += entries(server, "task");
      descriptors += entries(server, "fd");
      children += server.children().count();
    }
    return threads
        + " threads, "
        + descriptors
        + " descriptors, "
        + children
        + " workers, "
        + (heap >> 20)
        + " MiB of live heap";
  }

  static long liveBytes(Process server) throws IOException, InterruptedException {
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    Process histogram =
        new ProcessBuilder(jcmd.toString(), "" + server.pid(), "GC.class_histogram").start();
    String text = new String(histogram.getInputStream().readAllBytes());
    Matcher total = Pattern.compile("Total +\\d+ +(\\d+)").matcher(text);
    Bench.require(histogram.waitFor() == 0 && total.find(), "jcmd said: " + text);
    return Long.parseLong(total.group(1));
  }

  private static long entries(Process server, String folder) throws IOException {
    try (Stream<Path> entries = Files.list(Path.of("/proc", "" + server.pid(), folder))) {
      return entries.count();
    }
  }
}
