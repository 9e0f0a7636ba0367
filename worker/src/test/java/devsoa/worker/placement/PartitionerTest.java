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

  private static final String CONSTRAINED =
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

  private Failure failure(String source, int servers, Map<String, Integer> assignments) {
    return catchThrowableOfType(
            FailureException.class, () -> assigned(source, servers, assignments))
        .failure();
  }

  @Test
  void topLevelComponentsGoRoundRobinAndWhole() {
    PartitionedRun run = PartitionedRun.matchingOneServer(folder, NESTED);

    assertThat(run.servers()).isEqualTo("a0 x1 y1 b2 c0");
    assertThat(run.placement.placed())
        .containsExactly(
            new PlacedComponent("a", 0),
            new PlacedComponent("frame", 1),
            new PlacedComponent("b", 2),
            new PlacedComponent("c", 0));
  }

  @Test
  void anAssignmentMovesWhatItNamesAndNothingElse() {
    PartitionedRun run =
        PartitionedRun.matchingOneServer(folder, NESTED, Map.of("a", 2, "frame/x", 0));

    assertThat(run.servers()).isEqualTo("a2 x0 y1 b2 c0");
    assertThat(run.placement.placed())
        .contains(new PlacedComponent("frame", 1), new PlacedComponent("frame/x", 0))
        .hasSize(5);
  }

  @Test
  void anAtomicRootCanBeAssigned() {
    String source = "class Root extends Part { Root() { super(\"solo\"); } }";

    assertThat(PartitionedRun.matchingOneServer(folder, source).servers()).isEqualTo("solo0");
    assertThat(PartitionedRun.matchingOneServer(folder, source, Map.of("solo", 1)).servers())
        .isEqualTo("solo1");
  }

  @Test
  void anUnknownPathIsRefusedOnOneServerToo() {
    assertThat(failure(NESTED, 1, Map.of("frame/z", 0)))
        .isEqualTo(
            Failure.of(
                Blame.USAGE, "There is no component frame/z to assign. root/frame has x, y."));
  }

  @Test
  void unmovableAtomicsArePinnedAndSharingColocatesTopLevelComponents() {
    PartitionedRun run = PartitionedRun.matchingOneServer(folder, CONSTRAINED);

    assertThat(run.servers()).isEqualTo("a0 b0 c0 d0");
    assertThat(run.warnings).hasSize(2);
    assertThat(run.warnings.get(0))
        .startsWith("root/b stays on the first server: it holds a ")
        .endsWith("through the field Holder.thing.");
  }

  @Test
  void anAssignmentAlsoMovesColocatedAtomics() {
    assertThat(PartitionedRun.matchingOneServer(folder, CONSTRAINED, Map.of("a", 2)).servers())
        .isEqualTo("a2 b0 c2 d2");
  }

  @Test
  void anAssignmentThatBreaksAColocationIsObeyedWithAWarningThatNamesTheField() {
    PartitionedRun run = assigned(CONSTRAINED, 3, Map.of("a", 1, "pair", 2));

    assertThat(run.servers()).isEqualTo("a1 b0 c2 d2");
    assertThat(run.warnings)
        .anyMatch(
            text -> text.startsWith("root/pair/c is assigned apart") && text.contains("thing"));
  }

  @Test
  void anAssignmentThatMovesTheUnmovableIsRefused() {
    Failure failure = failure(CONSTRAINED, 3, Map.of("b", 1));

    assertThat(failure.blame()).isEqualTo(Blame.USAGE);
    assertThat(failure.message()).startsWith("root/b cannot move to server 2").contains("thing");
  }

  @Test
  void aModelThatRedirectsItsConsoleStaysOnTheFirstServer() {
    String source =
        """
        class Root extends Ring {
          Root() {
            System.setOut(new java.io.PrintStream(new java.io.ByteArrayOutputStream()));
            ring(new Part("a"), new Part("b"));
          }
        }
        """;

    assertThat(PartitionedRun.matchingOneServer(folder, source).servers()).isEqualTo("a0 b0");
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

    PartitionedRun run = new PartitionedRun(classPath, 2, options -> {});

    assertThat(run.servers()).isEqualTo("a0 b0");
    assertThat(run.warnings)
        .containsExactly(
            "root/b stays on the first server: one of its fields is of a class that cannot be"
                + " loaded.");
  }

  @Test
  void aRelayIsPlacedWithItsSourceAndCanBeDroppedBetweenServers() {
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
    PartitionedRun kept = PartitionedRun.matchingOneServer(folder, source);
    PartitionedRun dropped =
        new PartitionedRun(
            TestModelCompiler.compile(folder, source), 3, options -> options.dropLinkDelays = true);

    assertThat(kept.servers()).isEqualTo("a0 b1 DelayModel_01 c2 DelayModel_12");
    assertThat(kept.placement.placed())
        .map(PlacedComponent::component)
        .containsExactly("a", "b", "c");
    assertThat(kept.lastOutputOf("a")).isEmpty();
    assertThat(dropped.lastOutputOf("a")).isEqualTo("0;0;");
    assertThat(dropped.lastOutputOf("c")).isEmpty();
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

    PartitionedRun run =
        new PartitionedRun(grid, 3, options -> options.placement = PlacementStrategy.CLUSTERED);

    List<Atomic> cells = run.network(0).root().atomics().subList(1, 901);
    assertThat(cells.stream().collect(Collectors.groupingBy(Atomic::partition)).values())
        .hasSize(3)
        .allSatisfy(partition -> assertThat(partition).hasSizeBetween(285, 315));
    assertThat(cells.stream().flatMap(cell -> cell.couplings().stream()))
        .filteredOn(link -> !link.to().name().equals("collector"))
        .filteredOn(link -> ((Atomic) link.from()).partition() != ((Atomic) link.to()).partition())
        .as("of 1,740 couplings, of which round-robin cuts two in three")
        .hasSizeLessThan(110);
    assertThat(run.trace).isEqualTo(new PartitionedRun(grid, 1, options -> {}).trace);
  }

  @Test
  void clusteringKeepsConstraintsAndAssignments() {
    PartitionedRun run =
        new PartitionedRun(
            TestModelCompiler.compile(folder, CONSTRAINED),
            3,
            options -> {
              options.placement = PlacementStrategy.CLUSTERED;
              options.assignments = Map.of("a", 2);
            });

    assertThat(run.servers()).isEqualTo("a2 b0 c2 d1");
    assertThat(run.placement.placed())
        .contains(new PlacedComponent("pair", 2), new PlacedComponent("pair/d", 1));
  }

  @Test
  void deepNestingAndLongReferenceChainsDoNotOverflowTheStack() {
    PartitionedRun run =
        PartitionedRun.matchingOneServer(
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

    assertThat(run.servers()).startsWith("a0 p01 ").endsWith(" p99991");
  }
}
