package devsoa.worker.placement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import devsoa.engine.Atomic;
import devsoa.protocol.Failure;
import devsoa.protocol.Failure.Blame;
import devsoa.protocol.FailureException;
import devsoa.protocol.PlacedComponent;
import devsoa.protocol.RunOptions.PlacementStrategy;
import devsoa.worker.loading.TestModelCompiler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartitionerTest {
  private static final String NESTED =
      """
      class Root extends Ring {
        Root() {
          Ring frame = new Ring("frame", new Part("x"), new Part("y"));
          frame.addCoupling(frame, "in", frame.withName("x"), "in");
          frame.addCoupling(frame.withName("y"), "out", frame, "out");
          ring(new Part("a"), frame, new Part("b"), new Part("c"));
        }
      }
      """;

  private static final String TIED =
      """
      class Holder extends Part {
        Object thing;
        Holder(String name, Object thing) { super(name); this.thing = thing; }
        Object say() { return thing instanceof Random random ? random.nextInt() : 0; }
      }
      class Root extends Ring {
        Root() {
          Random random = new Random(1);
          ring(new Holder("a", random), new Holder("b", new Scanner(System.in)),
              new Ring("pair", new Holder("c", random), new Part("d")));
        }
      }
      """;

  @TempDir Path folder;

  private PartitionedRun assigned(String source, int servers, Map<String, Integer> assignments) {
    return new PartitionedRun(
        TestModelCompiler.compile(folder, source),
        servers,
        options -> options.assignments = assignments);
  }

  private Failure refusal(String source, int servers, Map<String, Integer> assignments) {
    return catchThrowableOfType(
            FailureException.class, () -> assigned(source, servers, assignments))
        .failure();
  }

  @Test
  void topLevelComponentsGoRoundRobinAndWhole() {
    PartitionedRun trial = PartitionedRun.asOnOneServer(folder, NESTED);

    assertThat(trial.where()).isEqualTo("a0 x1 y1 b2 c0");
    assertThat(trial.placement.placed())
        .containsExactly(
            new PlacedComponent("a", 0),
            new PlacedComponent("frame", 1),
            new PlacedComponent("b", 2),
            new PlacedComponent("c", 0));
  }

  @Test
  void anAssignmentMovesWhatItNamesAndNothingElse() {
    PartitionedRun trial =
        PartitionedRun.asOnOneServer(folder, NESTED, Map.of("a", 2, "frame/x", 0));

    assertThat(trial.where()).isEqualTo("a2 x0 y1 b2 c0");
    assertThat(trial.placement.placed())
        .contains(new PlacedComponent("frame", 1), new PlacedComponent("frame/x", 0))
        .hasSize(5);
  }

  @Test
  void anAtomicRootCanBeAssigned() {
    String source = "class Root extends Part { Root() { super(\"solo\"); } }";

    assertThat(PartitionedRun.asOnOneServer(folder, source).where()).isEqualTo("solo0");
    assertThat(PartitionedRun.asOnOneServer(folder, source, Map.of("solo", 1)).where())
        .isEqualTo("solo1");
  }

  @Test
  void anUnknownPathIsRefusedOnOneServerToo() {
    assertThat(refusal(NESTED, 1, Map.of("frame/z", 0)))
        .isEqualTo(
            Failure.of(
                Blame.USAGE, "There is no component frame/z to assign. root/frame has x, y."));
  }

  @Test
  void whatCannotMoveStaysAndSharersBringTheirTopLevelComponent() {
    PartitionedRun trial = PartitionedRun.asOnOneServer(folder, TIED);

    assertThat(trial.where()).isEqualTo("a0 b0 c0 d0");
    assertThat(trial.warnings).hasSize(2);
    assertThat(trial.warnings.get(0))
        .startsWith("root/b stays on the first server: it holds a ")
        .endsWith("through the field Holder.thing.");
  }

  @Test
  void anAssignmentTakesSharersAlong() {
    assertThat(PartitionedRun.asOnOneServer(folder, TIED, Map.of("a", 2)).where())
        .isEqualTo("a2 b0 c2 d2");
  }

  @Test
  void anAssignmentThatPartsSharersIsObeyedWithAWarningThatNamesTheField() {
    PartitionedRun trial = assigned(TIED, 3, Map.of("a", 1, "pair", 2));

    assertThat(trial.where()).isEqualTo("a1 b0 c2 d2");
    assertThat(trial.warnings)
        .anyMatch(
            text -> text.startsWith("root/pair/c is assigned apart") && text.contains("thing"));
  }

  @Test
  void anAssignmentThatMovesTheUnmovableIsRefused() {
    Failure failure = refusal(TIED, 3, Map.of("b", 1));

    assertThat(failure.blame()).isEqualTo(Blame.USAGE);
    assertThat(failure.message()).startsWith("root/b cannot move to server 2").contains("thing");
  }

  @Test
  void aModelThatRedirectsItsConsoleStaysWhereItDidSo() {
    String source =
        """
        class Root extends Ring {
          Root() {
            System.setOut(new java.io.PrintStream(new java.io.ByteArrayOutputStream()));
            ring(new Part("a"), new Part("b"));
          }
        }
        """;

    assertThat(PartitionedRun.asOnOneServer(folder, source).where()).isEqualTo("a0 b0");
  }

  @Test
  void aComponentWithAFieldOfAMissingClassStays() throws IOException {
    List<String> classPath =
        TestModelCompiler.compile(
            folder,
            """
            class Absent {}
            class Root extends Ring {
              Root() { ring(new Part("a"), new Part("b") { Absent never; }); }
            }
            """);
    Files.delete(Path.of(classPath.get(0), "Absent.class"));

    PartitionedRun trial = new PartitionedRun(classPath, 2, options -> {});

    assertThat(trial.where()).isEqualTo("a0 b0");
    assertThat(trial.warnings)
        .containsExactly(
            "root/b stays on the first server: one of its fields is of a class that cannot be"
                + " loaded.");
  }

  @Test
  void aDelayGoesWithItsSourceAndCanGiveWayToTheNetwork() {
    String source =
        """
        class Root extends Ring {
          Root() {
            Part a = new Part("a"), b = new Part("b"), c = new Part("c");
            add(a); add(b);
            addCouplingWithDelay(b, "out", a, "in", 10);
            add(c);
            addCouplingWithDelay(c, "out", c, "in", 10);
          }
        }
        """;
    PartitionedRun kept = PartitionedRun.asOnOneServer(folder, source);
    PartitionedRun dropped =
        new PartitionedRun(
            TestModelCompiler.compile(folder, source), 3, options -> options.dropLinkDelays = true);

    assertThat(kept.where()).isEqualTo("a0 b1 DelayModel_01 c2 DelayModel_12");
    assertThat(kept.placement.placed())
        .map(PlacedComponent::component)
        .containsExactly("a", "b", "c");
    assertThat(kept.lastOf("a")).isEmpty();
    assertThat(dropped.lastOf("a")).isEqualTo("0;0;");
    assertThat(dropped.lastOf("c")).isEmpty();
  }

  @Test
  void clusteringCutsAShuffledGridAlongFewCouplingsIntoEqualParts() {
    List<String> grid =
        TestModelCompiler.compile(
            folder,
            """
            class Root extends Ring {
              Root() {
                List<Part> cells = new ArrayList<>();
                for (int i = 0; i < 900; i++) { cells.add(new Part("c" + i)); }
                List<Part> shuffled = new ArrayList<>(cells);
                Collections.shuffle(shuffled, new Random(1));
                Part collector = new Part("collector");
                add(collector);
                shuffled.forEach(this::add);
                for (int i = 0; i < 900; i++) {
                  addCoupling(cells.get(i), "out", collector, "in");
                  if (i % 30 > 0) { addCoupling(cells.get(i), "out", cells.get(i - 1), "in"); }
                  if (i >= 30) { addCoupling(cells.get(i), "out", cells.get(i - 30), "in"); }
                }
              }
            }
            """);

    PartitionedRun trial =
        new PartitionedRun(grid, 3, options -> options.placement = PlacementStrategy.CLUSTERED);

    List<Atomic> cells = trial.network(0).root().atomics().subList(1, 901);
    assertThat(cells.stream().collect(Collectors.groupingBy(Atomic::server)).values())
        .hasSize(3)
        .allSatisfy(share -> assertThat(share).hasSizeBetween(285, 315));
    assertThat(cells.stream().flatMap(cell -> cell.couplings().stream()))
        .filteredOn(link -> !link.to().name().equals("collector"))
        .filteredOn(link -> ((Atomic) link.from()).server() != ((Atomic) link.to()).server())
        .as("of 1,740 couplings, of which round-robin cuts two in three")
        .hasSizeLessThan(110);
    assertThat(trial.trace).isEqualTo(new PartitionedRun(grid, 1, options -> {}).trace);
  }

  @Test
  void clusteringKeepsTiesAndAssignments() {
    PartitionedRun trial =
        new PartitionedRun(
            TestModelCompiler.compile(folder, TIED),
            3,
            options -> {
              options.placement = PlacementStrategy.CLUSTERED;
              options.assignments = Map.of("a", 2);
            });

    assertThat(trial.where()).isEqualTo("a2 b0 c2 d1");
    assertThat(trial.placement.placed())
        .contains(new PlacedComponent("pair", 2), new PlacedComponent("pair/d", 1));
  }

  @Test
  void neitherDepthNorAChainOfHeldComponentsTakesStack() {
    PartitionedRun trial =
        PartitionedRun.asOnOneServer(
            folder,
            """
            class Chained extends Part {
              Part before;
              Chained(int i, Part before) { super("p" + i); this.before = before; }
            }
            class Root extends Ring {
              Root() {
                Part last = null;
                Ring level = new Ring("level");
                for (int i = 0; i < 10000; i++) { level = new Ring("level", level, last = new Chained(i, last)); }
                ring(new Part("a"), level);
              }
            }
            """);

    assertThat(trial.where()).startsWith("a0 p01 ").endsWith(" p99991");
  }
}
