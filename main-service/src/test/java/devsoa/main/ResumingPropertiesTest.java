package devsoa.main;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.main.coordination.RunOutcome;
import devsoa.main.history.Checkpoint;
import devsoa.main.history.Resumption;
import devsoa.main.history.Snapshot;
import devsoa.main.requests.RunSpec;
import devsoa.main.runs.ModelDeployer;
import devsoa.protocol.Injection;
import devsoa.protocol.RunOptions;
import devsoa.protocol.Value;
import devsoa.uploads.Upload;
import devsoa.uploads.UploadedFile;
import devsoa.wsdl.ServerAddress;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A random model that is cut at random points, and placed and moved at random, gives the output of
 * its unbroken run on one server. Set the property {@code seeds} to try more models.
 */
@Timeout(300)
class ResumingPropertiesTest {
  private static final int LAST_ITERATION = 160;
  private static final int CUTS = 2;

  private static TestServer server;
  private static ModelDeployer models;
  private static String modelId;

  @TempDir Path snapshots;

  @BeforeAll
  static void startServer(@TempDir Path data) throws Exception {
    server = new TestServer(data);
    models = server.deployer();
    try (InputStream source =
        TestServer.class.getResourceAsStream("/stateful-model/Stateful.java")) {
      var file = new UploadedFile("Stateful.java", source.readAllBytes());
      modelId = models.upload("ann", new Upload("stateful", List.of(file), null), List.of());
    }
  }

  @AfterAll
  static void stopServer() {
    server.close();
  }

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRunThatIsCutEqualsTheUnbrokenRun(long seed) {
    var scenario = new Scenario(seed);
    ControlledRun unbroken = scenario.start(LAST_ITERATION, Optional.empty(), 1);
    scenario.injectIfBetween(unbroken, 0, LAST_ITERATION);
    RunOutcome expected = unbroken.runToEnd();
    assertThat(expected.failure()).isEmpty();
    assertThat(expected.progress().iterations()).isEqualTo(LAST_ITERATION);

    for (boolean bySnapshot : List.of(true, false)) {
      scenario.checkCutRun(bySnapshot, unbroken, expected);
    }
  }

  /** One model with its inputs, and the random choices of how to cut it. */
  private final class Scenario {
    private final long seed;
    private final Random random;
    private final long injectedAfter;
    private final List<Injection> initialInputs;
    private final Injection liveInput;

    Scenario(long seed) {
      this.seed = seed;
      random = new Random(seed);
      injectedAfter = random.nextInt(LAST_ITERATION);
      initialInputs = List.of(randomInput(), randomInput());
      liveInput = randomInput();
    }

    void checkCutRun(boolean bySnapshot, ControlledRun unbroken, RunOutcome expected) {
      long[] ends =
          LongStream.concat(
                  random.longs(CUTS, 0, LAST_ITERATION).sorted(), LongStream.of(LAST_ITERATION))
              .toArray();
      StringBuilder output = new StringBuilder();
      Optional<Resumption> resumption = Optional.empty();
      long from = 0;
      for (long end : ends) {
        ControlledRun part = start(end, resumption, 1 + random.nextInt(3));
        long at = injectIfBetween(part, from, end);
        if (bySnapshot && at < end) {
          move(part, at, end);
        }
        RunOutcome outcome = part.runToEnd();
        output.append(part.output);
        assertThat(outcome.failure()).isEmpty();
        // If the constants kept the members together, no snapshot would have copies of them.
        assertThat(part.warnings).noneMatch(text -> text.matches(".*(Shapes|Colour|TOKEN).*"));
        assertThat(part.notices)
            .hasSize(resumption.isPresent() ? 1 : 0)
            .allMatch(line -> line.startsWith(bySnapshot ? "Going on" : "Running again"));
        if (end == LAST_ITERATION) {
          assertThat(output.toString()).isEqualTo(unbroken.output.toString());
          assertThat(part.files).containsExactlyInAnyOrderElementsOf(unbroken.files);
          assertThat(outcome.lastNumbers()).isEqualTo(expected.lastNumbers());
        }
        Checkpoint saved = outcome.checkpoint().orElseThrow();
        assertThat(saved.whyNoSnapshot()).isEmpty();
        resumption = Optional.of(new Resumption(placedAnew(saved, bySnapshot), List.of(), false));
        from = end;
      }
    }

    ControlledRun start(long iterations, Optional<Resumption> resumption, int servers) {
      RunOptions.Builder options = new RunOptions.Builder();
      options.iterations = iterations;
      options.seed = seed;
      options.trace = true;
      options.checkpoint = true;
      options.startPaused = true;
      options.injections = initialInputs;
      options.placement = RunOptions.PlacementStrategy.values()[random.nextInt(2)];
      // A worker whose model has written a file is not used again, which takes time.
      List<String> args = List.of(Long.toString(seed), Boolean.toString(seed == 0));
      List<ServerAddress> addresses = TestServer.ALIASES.subList(0, servers);
      var spec =
          new RunSpec(
              "ann", modelId, "Stateful", args, addresses, options.build(), List.of(), resumption);
      return new ControlledRun(models, spec, snapshots);
    }

    /** Returns the iteration that the run is at afterwards. */
    long injectIfBetween(ControlledRun run, long from, long end) {
      if (injectedAfter < from || injectedAfter >= end) {
        return from;
      }
      run.step(from, injectedAfter);
      run.controller.inject(liveInput).join();
      return injectedAfter;
    }

    private void move(ControlledRun run, long from, long end) {
      run.step(from, random.nextLong(from, end));
      List<String> movable =
          run
              .controller
              .structure((structure, servers) -> structure.components())
              .orElseThrow()
              .stream()
              .filter(node -> node.parent().equals("root") && !node.name().startsWith("Delay"))
              .map(node -> node.name())
              .toList();
      String component = movable.get(random.nextInt(movable.size()));
      ServerAddress target = TestServer.ALIASES.get(random.nextInt(3));

      run.controller.move(component, target);

      assertThat(run.placement).containsEntry(component, target.toString());
    }

    private Injection randomInput() {
      double time = random.nextInt(7);
      return new Injection(Optional.of(time), "", "in", Value.named("v" + random.nextInt(100)));
    }
  }

  /** The checkpoint as another run gets it from a file. */
  private static Checkpoint placedAnew(Checkpoint saved, boolean withSnapshot) {
    Optional<Snapshot> snapshot =
        saved
            .snapshot()
            .filter(unused -> withSnapshot)
            .map(s -> new Snapshot(s.file(), s.position(), s.inputCount(), s.digest(), List.of()));
    return new Checkpoint(saved.history(), snapshot, "");
  }
}
