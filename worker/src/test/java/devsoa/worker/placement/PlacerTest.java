package devsoa.worker.placement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import devsoa.engine.Atomic;
import devsoa.worker.loading.Sources;
import devsoa.worker.protocol.Failure;
import devsoa.worker.protocol.Failure.Blame;
import devsoa.worker.protocol.Placed;
import devsoa.worker.protocol.Refusal;
import devsoa.worker.protocol.RunOptions.Strategy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlacerTest {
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

  private Trial assigned(String source, int servers, Map<String, Integer> assignments) {
    return new Trial(
        Sources.compile(folder, source), servers, options -> options.assignments = assignments);
  }

  private Failure refusal(String source, int servers, Map<String, Integer> assignments) {
    return catchThrowableOfType(Refusal.class, () -> assigned(source, servers, assignments))
        .failure();
  }

  @Test
  void topLevelComponentsGoRoundRobinAndWhole() {
    Trial trial = Trial.asOnOneServer(folder, NESTED);

    assertThat(trial.where()).isEqualTo("a0 x1 y1 b2 c0");
    assertThat(trial.placement.placed())
        .containsExactly(
            new Placed("a", 0), new Placed("frame", 1), new Placed("b", 2), new Placed("c", 0));
  }

  @Test
  void anAssignmentMovesWhatItNamesAndNothingElse() {
    Trial trial = Trial.asOnOneServer(folder, NESTED, Map.of("a", 2, "frame/x", 0));

    assertThat(trial.where()).isEqualTo("a2 x0 y1 b2 c0");
    assertThat(trial.placement.placed())
        .contains(new Placed("frame", 1), new Placed("frame/x", 0))
        .hasSize(5);
  }

  @Test
  void anAtomicRootCanBeAssigned() {
    String source = "class Root extends Part { Root() { super(\"solo\"); } }";

    assertThat(Trial.asOnOneServer(folder, source).where()).isEqualTo("solo0");
    assertThat(Trial.asOnOneServer(folder, source, Map.of("solo", 1)).where()).isEqualTo("solo1");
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
    Trial trial = Trial.asOnOneServer(folder, TIED);

    assertThat(trial.where()).isEqualTo("a0 b0 c0 d0");
    assertThat(trial.warnings).hasSize(2);
    assertThat(trial.warnings.get(0))
        .startsWith("root/b stays on the first server: it holds a ")
        .endsWith("through the field Holder.thing.");
  }

  @Test
  void anAssignmentTakesSharersAlong() {
    assertThat(Trial.asOnOneServer(folder, TIED, Map.of("a", 2)).where()).isEqualTo("a2 b0 c2 d2");
  }

  @Test
  void anAssignmentThatPartsSharersIsObeyedWithAWarningThatNamesTheField() {
    Trial trial = assigned(TIED, 3, Map.of("a", 1, "pair", 2));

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

    assertThat(Trial.asOnOneServer(folder, source).where()).isEqualTo("a0 b0");
  }

  @Test
  void aComponentWithAFieldOfAMissingClassStays() throws IOException {
    List<String> classPath =
        Sources.compile(
            folder,
            """
            class Absent {}
            class Root extends Ring {
              Root() { ring(new Part("a"), new Part("b") { Absent never; }); }
            }
            """);
    Files.delete(Path.of(classPath.get(0), "Absent.class"));

    Trial trial = new Trial(classPath, 2, options -> {});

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
    Trial kept = Trial.asOnOneServer(folder, source);
    Trial dropped =
        new Trial(Sources.compile(folder, source), 3, options -> options.dropLinkDelays = true);

    assertThat(kept.where()).isEqualTo("a0 b1 DelayModel_01 c2 DelayModel_12");
    assertThat(kept.placement.placed()).map(Placed::component).containsExactly("a", "b", "c");
    assertThat(kept.lastOf("a")).isEmpty();
    assertThat(dropped.lastOf("a")).isEqualTo("0;0;");
    assertThat(dropped.lastOf("c")).isEmpty();
  }

  @Test
  void clusteringCutsAShuffledGridAlongFewCouplingsIntoEqualParts() {
    List<String> grid =
        Sources.compile(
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

    Trial trial = new Trial(grid, 3, options -> options.placement = Strategy.CLUSTERED);

    List<Atomic> cells = trial.network(0).root().atomics().subList(1, 901);
    assertThat(cells.stream().collect(Collectors.groupingBy(Atomic::server)).values())
        .hasSize(3)
        .allSatisfy(share -> assertThat(share).hasSizeBetween(285, 315));
    assertThat(cells.stream().flatMap(cell -> cell.couplings().stream()))
        .filteredOn(link -> !link.to().name().equals("collector"))
        .filteredOn(link -> ((Atomic) link.from()).server() != ((Atomic) link.to()).server())
        .as("of 1,740 couplings, of which round-robin cuts two in three")
        .hasSizeLessThan(110);
    assertThat(trial.trace).isEqualTo(new Trial(grid, 1, options -> {}).trace);
  }

  @Test
  void clusteringKeepsTiesAndAssignments() {
    Trial trial =
        new Trial(
            Sources.compile(folder, TIED),
            3,
            options -> {
              options.placement = Strategy.CLUSTERED;
              options.assignments = Map.of("a", 2);
            });

    assertThat(trial.where()).isEqualTo("a2 b0 c2 d1");
    assertThat(trial.placement.placed()).contains(new Placed("pair", 2), new Placed("pair/d", 1));
  }

  @Test
  void neitherDepthNorAChainOfHeldComponentsTakesStack() {
    Trial trial =
        Trial.asOnOneServer(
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
