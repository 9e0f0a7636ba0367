package devsoa.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles two examples and some unusual idioms against the API, as a user's models are. */
class CompiledModelsTest {
  @TempDir static Path classes;

  @BeforeAll
  static void compileExamples() throws IOException {
    for (String example : List.of("gpt", "devstone")) {
      try (Stream<Path> files = Files.list(Path.of("..", "examples", example))) {
        assertThat(errorsOf(files.filter(file -> file.toString().endsWith(".java")))).isEmpty();
      }
    }
  }

  private static String errorsOf(Stream<Path> sources) {
    Stream<String> options = Stream.of("-proc:none", "-nowarn", "-d", classes.toString());
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String[] arguments = Stream.concat(options, sources.map(Path::toString)).toArray(String[]::new);
    int status = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments);
    return status == 0 ? "" : errors.toString(StandardCharsets.UTF_8);
  }

  private static List<String> console(String root, List<Class<?>> types, Object... arguments)
      throws IOException, ReflectiveOperationException {
    PrintStream before = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      var constructor = loader.loadClass(root).getConstructor(types.toArray(Class<?>[]::new));
      assertThat(TracedRun.of(constructor.newInstance(arguments)).warnings).isEmpty();
    } finally {
      System.setOut(before);
    }
    return printed.toString(StandardCharsets.UTF_8).lines().toList();
  }

  @Test
  void gptReportsAndEndsByItself() throws IOException, ReflectiveOperationException {
    assertThat(console("Gpt", List.of()))
        .contains(
            "100.0 transducer: 10 jobs arrived, 6 solved, mean turnaround 27.5, throughput 0.06")
        .endsWith("160.0 processor: job10 done");
  }

  @ParameterizedTest
  @ValueSource(strings = {"LI", "HI", "HO", "HOmod"})
  void devStoneCountsEqualTheClosedForms(String kind)
      throws IOException, ReflectiveOperationException {
    for (int[] size : new int[][] {{1, 2}, {2, 2}, {3, 5}, {7, 4}, {10, 10}, {1, 2000}}) {
      long w = size[0];
      long m = w - 1;
      long n = size[1] - 1;
      long t = w * m / 2;
      long s = n + m * n * (n - 1) / 2;
      boolean mod = kind.equals("HOmod");
      long atomics = (mod ? m + t : m) * n + 1;
      long steps = mod ? 1 + s * (t + m) + n * m * m : (kind.equals("LI") ? m : t) * n + 1;
      long values = mod ? 1 + 2 * m + 2 * m * m * (s - 1) + s * m * (3 * m - 1) / 2 : steps;
      List<Class<?>> types = List.of(String.class, int.class, int.class);
      assertThat(console("DevStone", types, kind, size[0], size[1]))
          .containsExactly(
              "%s %sx%s: atomics %s, internal %s, external %s, values %s"
                  .formatted(kind, w, size[1], atomics, steps, steps, values));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "genDevs, simView, statistics twoDCellSpace oneDCellSpace",
    "model, view.modeling, util view.simView view.CAView model.modeling.CAModels"
  })
  void everyPackageThatModelsImportExists(
      String top, String viewables, String others, @TempDir Path folder) throws IOException {
    String below =
        " .modeling .plots .simulation .simulation.realTime .simulation.distributed"
            + " .simulation.special .simulation.heapSim";
    StringBuilder source = new StringBuilder();
    String packages = "GenCol java.awt " + viewables + " " + others + below.replace(" ", " " + top);
    for (String name : packages.split(" ")) {
      source.append("import ").append(name).append(".*;\n");
    }
    source.append(
        """
        class Habits extends ViewableAtomic implements DevsInterface {
          String name;
          int a;
          rand r = new rand(1);
          Queue q = new Queue();

          IODevs firstBrother() {
            return ((digraph) getParent()).getComponents().cIterator().nextComponent();
          }

          public void deltext(double e, message x) {
            for (Object item : x) {
              q.add(((content) item).getValue());
            }
            q.remove();
            sigma = q.isEmpty() ? INFINITY : r.expon(1);
            phase = ((entity) q.first()).getName();
          }
        }
        """);
    Path file = Files.writeString(folder.resolve("Habits.java"), source);
    assertThat(errorsOf(Stream.of(file))).isEmpty();
  }
}
