package devsoa.worker.placement;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComponentReferencesTest {
  @TempDir Path folder;

  /** Parts b and c run the code. */
  private PartitionedRun runWith(String use) {
    return PartitionedRun.matchingOneServer(
        folder,
        """
        class Bystander extends Part { Bystander(String name) { super(name); } }
        class Child extends Part {
          Child(String name) { super(name); }
          Root root() { return (Root) getParent(); }
          Object say() { %s }
        }
        class Root extends Ring {
          int count;
          double[] rates = {2.5};
          Thread unread = new Thread();
          Bystander first = new Bystander("a");
          Root() { ring(first, new Child("b"), new Child("c")); }
        }
        """
            .formatted(use));
  }

  @Test
  void readingTheParentsNameColocatesNothing() {
    PartitionedRun run = runWith("return root().getName() + getParent().hashCode();");

    assertThat(run.servers()).isEqualTo("a0 b1 c2");
  }

  @Test
  void readingTheParentsImmutableFieldsColocatesNothing() {
    PartitionedRun run = runWith("return root().rates[0] + \"\" + root().getInportNames();");

    assertThat(run.servers()).isEqualTo("a0 b1 c2");
    assertThat(run.lastOutputOf("c")).isEqualTo("2.5[]");
  }

  @Test
  void atomicsThatChangeTheParentsFieldsAreColocated() {
    PartitionedRun run = runWith("return root().count++;");

    assertThat(run.servers()).isEqualTo("a0 b1 c1");
    assertThat(run.warnings)
        .containsExactly(
            "root/c stays on one server with root/b: it reaches root through getParent(), whose"
                + " fields change during the run.");
  }

  @Test
  void aBrotherReadThroughTheParentsFieldIsColocated() {
    assertThat(runWith("return root().first.ticks;").servers()).isEqualTo("a0 b0 c0");
  }

  @Test
  void lookingUpABrothersStateColocatesTheAtomicsOfThatClass() {
    PartitionedRun run = runWith("return ((Child) root().withName(\"b\")).ticks;");

    assertThat(run.servers()).isEqualTo("a0 b1 c1");
  }

  @Test
  void lookingUpABrothersNameColocatesNothing() {
    PartitionedRun run =
        runWith(
            """
            String names = "";
            for (Object brother : root().getComponents()) {
              names += ((entity) brother).getName() + (brother instanceof Child) + brother.hashCode();
            }
            return names;
            """);

    assertThat(run.servers()).isEqualTo("a0 b1 c2");
  }

  @Test
  void atomicsThatChangeTheGrandparentsFieldsAreColocated() {
    PartitionedRun run =
        PartitionedRun.matchingOneServer(
            folder,
            """
            class Child extends Part {
              Child(String name) { super(name); }
              Object say() { return ((Root) ((devs) getParent()).getParent()).count++; }
            }
            class Root extends Ring {
              int count;
              Root() { ring(new Part("a"), new Ring("x", new Child("b")), new Ring("y", new Child("c"))); }
            }
            """);

    assertThat(run.servers()).isEqualTo("a0 b1 c1");
  }

  @Test
  void componentsThatHoldEachOtherMoveTogether() {
    PartitionedRun run =
        PartitionedRun.matchingOneServer(
            folder,
            """
            class Watcher extends Part {
              Part other;
              Watcher(String name) { super(name); }
              Object say() { return other.heard; }
            }
            class Root extends Ring {
              Root() {
                Watcher b = new Watcher("b"), d = new Watcher("d");
                b.other = d;
                d.other = b;
                ring(new Part("a"), b, new Part("c"), d);
              }
            }
            """);

    assertThat(run.servers()).isEqualTo("a0 b1 c2 d1");
    assertThat(run.warnings)
        .containsExactly(
            "root/b stays on one server with root/d: it reaches root/d through the field"
                + " Watcher.other.");
  }

  @Test
  void innerClassesOfTheParentAreColocatedOnlyByTheFieldsTheyUse() {
    PartitionedRun run =
        PartitionedRun.matchingOneServer(
            folder,
            """
            class Root extends Ring {
              final List<String> words = List.of("x", "y", "z");
              Part a = new Inner("a"), b = new Inner("b");
              class Inner extends Part {
                Inner(String name) { super(name); }
                Object say() { return words.get(ticks); }
              }
              Root() { ring(a, b, new Part("c") { Object say() { return words.size(); } }); }
            }
            """);

    assertThat(run.servers()).isEqualTo("a0 b1 c2");
  }

  private static final String SENDS_ITSELF =
      """
      class Letter extends entity { Sender from; Letter(Sender from) { this.from = from; } }
      class Sender extends Part {
        Sender(String name) { super(name); }
        Object say() { return ticks < 2 ? new Letter(this) : heard; }
        Object hear(entity value) { return value instanceof Letter l && l.from == this; }
      }
      class Receiver extends Part {
        Letter last;
        Receiver(String name) { super(name); }
        Object say() { return ticks == 1 ? last : heard; }
        Object hear(entity value) {
          if (!(value instanceof Letter letter)) { return ""; }
          boolean same = last == null || last.from == letter.from;
          last = letter;
          return same + " " + letter.from.%s;
        }
      }
      class Root extends Ring { Root() { ring(new Sender("a"), new Receiver("b")); } }
      """;

  @Test
  void aComponentInAMessageIsTheOriginalOnItsServerAndAStandInElsewhere() {
    PartitionedRun run =
        PartitionedRun.matchingOneServer(folder, SENDS_ITSELF.formatted("getName()"));

    assertThat(run.servers()).isEqualTo("a0 b1");
    assertThat(run.lastOutputOf("a")).isEqualTo("false;true;");
    assertThat(run.lastOutputOf("b")).isEqualTo("true a;true a;");
  }

  @Test
  void aReceiverThatReadsTheStateOfAComponentInAMessageIsColocatedWithIt() {
    PartitionedRun run = PartitionedRun.matchingOneServer(folder, SENDS_ITSELF.formatted("ticks"));

    assertThat(run.servers()).isEqualTo("a0 b0");
    assertThat(run.warnings.get(0)).contains("a message that holds a component");
  }

  private static final String ADDS =
      """
      class Worker extends Part {
        static int shared;
        Object given;
        List<Integer> own = new ArrayList<>();
        Worker(Object given) { super("w"); this.given = given; }
        public void initialize() { super.initialize(); own.add(9); }
        Object say() { own.add(ticks); %s }
      }
      class Maker extends Part {
        List<Integer> log = new ArrayList<>();
        Maker() { super("m"); }
        void tick() {
          log.add(ticks);
          if (ticks == 0) { addModel(%s, "3"); addCoupling("m", "out", "w", "in"); }
        }
      }
      class Root extends Ring { Root() { ring(new Part("a"), new Maker()); } }
      """;

  @Test
  void anAddedComponentMovesWithTheStateItWasInitializedTo() {
    PartitionedRun run =
        PartitionedRun.matchingOneServer(
            folder, ADDS.formatted("return own + heard;", "new Worker(null)"));

    assertThat(run.servers()).isEqualTo("a0 m1 w2");
    assertThat(run.lastOutputOf("w")).startsWith("[9, 0, 1, 2]");
    assertThat(run.placement.changesStructure()).isTrue();
    assertThat(run.warnings).isEmpty();
  }

  @Test
  void anAddedCoupledModelMovesWhole() {
    String made = "new Ring(\"w\", new Worker(null), new Part(\"v\"))";
    PartitionedRun run =
        PartitionedRun.matchingOneServer(folder, ADDS.formatted("return own;", made));

    assertThat(run.servers()).isEqualTo("a0 m1 w2 v2");
  }

  @Test
  void anAddedComponentThatSharesStateWithItsCreatorStaysWithIt() {
    PartitionedRun run =
        PartitionedRun.matchingOneServer(
            folder, ADDS.formatted("return given;", "new Worker(log)"));

    assertThat(run.servers()).isEqualTo("a0 m1 w1");
    assertThat(run.warnings)
        .containsExactly(
            "root/w stays on its maker's server: it shares an ArrayList that changes during the"
                + " run, through the field Worker.given.");
  }

  @Test
  void anAddedComponentThatItsCreatorHoldsMovesUnlessItsStateIsUsed() {
    String source =
        """
        class Maker extends Part {
          Part made;
          Maker() { super("m"); }
          Object say() { return made == null ? "" : made.%s; }
          void tick() { if (ticks == 0) { addModel(made = new Part("w"), "2"); } }
        }
        class Root extends Ring { Root() { ring(new Maker()); } }
        """;

    assertThat(PartitionedRun.matchingOneServer(folder, source.formatted("getName()")).servers())
        .isEqualTo("m0 w1");
    assertThat(PartitionedRun.matchingOneServer(folder, source.formatted("ticks")).warnings)
        .containsExactly(
            "root/w stays on its maker's server: root/m uses it through the field Maker.made.");
  }

  @Test
  void theParentsStateMovesWithItsOnlyUser() {
    PartitionedRun run =
        PartitionedRun.matchingOneServer(
            folder,
            """
            class Recording extends Ring {
              private final Vector<String> results = new Vector<>();
              int record(String result) { results.add(result); return results.size(); }
            }
            class Reporter extends Part {
              Reporter() { super("b"); }
              Object say() { return ((Recording) getParent()).record(heard); }
            }
            class Root extends Recording { Root() { ring(new Part("a"), new Reporter()); } }
            """);

    assertThat(run.servers()).isEqualTo("a0 b1");
    assertThat(run.lastOutputOf("b")).isEqualTo("3");
  }

  @Test
  void anAddedComponentStaysIfItUsesAMutableStaticOrCannotMove() {
    PartitionedRun uses =
        PartitionedRun.matchingOneServer(
            folder, ADDS.formatted("return shared++;", "new Worker(null)"));
    PartitionedRun holds =
        PartitionedRun.matchingOneServer(
            folder, ADDS.formatted("return 1;", "new Worker(new Thread())"), Map.of("m", 0));

    assertThat(uses.servers()).isEqualTo("a0 m1 w1");
    assertThat(holds.servers()).isEqualTo("a0 m0 w0");
    assertThat(holds.warnings.get(0)).endsWith("it holds a Thread through the field Worker.given.");
  }

  @Test
  void aModelThatCallsNoStructureOperationHasAFixedStructure() {
    assertThat(runWith("return 1;").placement.changesStructure()).isFalse();
  }

  @Test
  void startingAnAbstractActivityCountsAsAStructureChange() {
    PartitionedRun run =
        runWith("if (ticks > 9) { startActivity(new abstractActivity(\"s\")); } return 1;");

    assertThat(run.placement.changesStructure()).isTrue();
  }
}
