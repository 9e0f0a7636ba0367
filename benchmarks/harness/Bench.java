import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.ToDoubleFunction;

/** Runs the devsoa command as a user would, and reads what it reports. */
final class Bench implements AutoCloseable {
  static final ObjectMapper JSON = new ObjectMapper();

  /** How many runs a median is taken of. */
  static final int REPEATS = setting("REPEATS", 5);

  final String token = UUID.randomUUID().toString();
  private final Path checkout;
  private final Path scratch;
  private Servers shared;

  Bench(Path checkout, Path scratch) {
    this.checkout = checkout;
    this.scratch = scratch;
  }

  /** The number in an environment variable, if that is set. */
  static int setting(String variable, int otherwise) {
    return Integer.parseInt(System.getenv().getOrDefault(variable, "" + otherwise));
  }

  Path models() {
    return checkout.resolve("benchmarks/models");
  }

  Path example(String name) {
    return checkout.resolve("examples").resolve(name);
  }

  /** The arguments that name one of the benchmark models. */
  List<Object> model(String root, Object... args) {
    return List.of(models(), "--root", root, args(args));
  }

  static List<Object> args(Object... values) {
    List<Object> flags = new ArrayList<>();
    for (Object value : values) {
      flags.add("--arg=" + value);
    }
    return flags;
  }

  Path file(String name) {
    return scratch.resolve(name);
  }

  /** Three server processes, started on first use and shared by the benchmarks that follow. */
  Servers servers() throws IOException, InterruptedException {
    if (shared == null) {
      shared = new Servers(this, 3, "--peers", List.of(), List.of());
    }
    return shared;
  }

  ProcessBuilder command(Object... args) {
    List<String> words = new ArrayList<>(List.of(checkout.resolve("devsoa").toString()));
    flatten(List.of(args), words);
    ProcessBuilder builder = new ProcessBuilder(words);
    builder.environment().put("DEVSOA_TOKEN", token);
    builder.environment().put("DEVSOA_HOME", file("home").toString());
    return builder;
  }

  /** Runs a command, which must succeed, and returns its wall seconds. */
  double execute(Object... args) throws IOException, InterruptedException {
    ProcessBuilder builder =
        command(args).redirectOutput(file("out").toFile()).redirectError(file("err").toFile());
    long start = System.nanoTime();
    int status = builder.start().waitFor();
    double seconds = (System.nanoTime() - start) / 1e9;
    require(status == 0, builder.command() + " failed:\n" + Files.readString(file("err")));
    return seconds;
  }

  Result run(Object... args) throws IOException, InterruptedException {
    double wall = execute("run", List.of(args), "--report", file("report.json"));
    return new Result(
        Files.readString(file("out")), JSON.readTree(file("report.json").toFile()), wall);
  }

  List<Result> repeat(Object... args) throws IOException, InterruptedException {
    List<Result> results = new ArrayList<>();
    for (int i = 0; i < REPEATS; i++) {
      results.add(run(args));
    }
    return results;
  }

  static <T> double median(List<T> items, ToDoubleFunction<T> figure) {
    return items.stream().mapToDouble(figure).sorted().toArray()[items.size() / 2];
  }

  static void row(String what, String format, Object... figures) {
    System.out.println("| " + what + " | " + String.format(Locale.ROOT, format, figures) + " |");
  }

  /** A time is worth nothing if the result is wrong. */
  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }

  @Override
  public void close() {
    if (shared != null) {
      shared.close();
      shared = null;
    }
  }

  private static void flatten(List<?> items, List<String> words) {
    for (Object item : items) {
      if (item instanceof List<?> list) {
        flatten(list, words);
      } else {
        words.add(item.toString());
      }
    }
  }

  /** One finished run. {@code wall} is the whole command's seconds. */
  record Result(String out, JsonNode report, double wall) {
    double setup() {
      return report.at("/seconds/setup").asDouble();
    }

    double simulate() {
      return report.at("/seconds/simulate").asDouble();
    }

    long iterations() {
      return report.get("iterations").asLong();
    }

    long late() {
      return report.at("/realTime/lateMessages").asLong();
    }

    /** The number that the model printed on a line, counted from 0. */
    long printed(int line) {
      return Long.parseLong(out.lines().toList().get(line));
    }
  }
}
