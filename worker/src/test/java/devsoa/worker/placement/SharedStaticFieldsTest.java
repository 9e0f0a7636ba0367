package devsoa.worker.placement;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedStaticFieldsTest {
  @TempDir Path folder;

  /** Parts a and c run the code; b does not. */
  private PartitionedRun runWith(String classes, String setUp, String use) {
    return PartitionedRun.matchingOneServer(
        folder,
        """
        %s
        class User extends Part {
          User(String name) { super(name); }
          Object say() { %s }
        }
        class Root extends Ring {
          Root() { %s ring(new User("a"), new Part("b"), new User("c")); }
        }
        """
            .formatted(classes, use, setUp));
  }

  @Test
  void usersOfAStaticThatIsAssignedDuringTheRunStayTogether() {
    PartitionedRun run =
        runWith("class Job { static int count; int id = count++; }", "", "return new Job().id;");

    assertThat(run.servers()).isEqualTo("a0 b1 c0");
    assertThat(run.warnings)
        .containsExactly(
            "root/c stays on one server with root/a: it uses the static field Job.count, which"
                + " changes during the run.");
  }

  @Test
  void usersOfAStaticThatHoldsAChangingObjectStayTogether() {
    PartitionedRun run =
        runWith(
            "class Dice { static final Random R = new Random(1); }",
            "Dice.R.nextInt();",
            "return Dice.R.nextInt();");

    assertThat(run.servers()).isEqualTo("a0 b1 c0");
    assertThat(run.warnings.get(0)).contains("a Random", "the static field Dice.R");
  }

  @Test
  void usersOfAMutableStaticStayTogetherIfItsClassIsInitializedDuringTheRun() {
    PartitionedRun run =
        runWith(
            """
            class Grid {
              private static final Grid ONE = new Grid();
              int[] cells = new int[1];
              static Grid get() { return ONE; }
            }
            """,
            "",
            "return ++Grid.get().cells[0];");

    assertThat(run.servers()).isEqualTo("a0 b1 c0");
  }

  @Test
  void staticsArriveAsTheConstructorsLeftThem() {
    PartitionedRun run =
        runWith(
            """
            class Setup {
              static double rate = 1;
              static final List<String> NAMES = new ArrayList<>();
              static void set() { rate = 2.5; NAMES.add("x"); }
              public static void main(String[] args) { rate = 3; }
            }
            """,
            "Setup.set(); statistics.statistics.numClasses = 3;",
            "return Setup.rate + \"\" + Setup.NAMES + statistics.statistics.numClasses;");

    assertThat(run.servers()).isEqualTo("a0 b1 c2");
    assertThat(run.lastOutputOf("c")).isEqualTo("2.5[x]3");
  }

  @Test
  void aStaticInitializerRunsOnce() {
    PartitionedRun run =
        runWith(
            """
            class Banner {
              static final int[] TABLE = {4};
              static final IntSupplier FIRST = () -> TABLE[0];
              static { System.out.println("hello"); }
            }
            """,
            "new Banner();", "return Banner.FIRST.getAsInt();");

    assertThat(run.servers()).isEqualTo("a0 b1 c2");
    assertThat(run.console).isEqualToIgnoringNewLines("hello");
  }

  @Test
  void atomicsThatMayTriggerAPrintingInitializerStayTogether() {
    PartitionedRun run =
        runWith(
            "class Late { static { System.out.println(\"hello\"); } static int one() { return 1; } }",
            "",
            "return Late.one();");

    assertThat(run.servers()).isEqualTo("a0 b1 c0");
    assertThat(run.warnings.get(0)).contains("first to use the class Late");
  }

  @Test
  void anInitializerThatOnlyBuildsTablesMayRunOnEachServer() {
    PartitionedRun run =
        runWith(
            """
            enum Light { RED, GREEN }
            class Late {
              static final int[] SQUARES = new int[4];
              static final Map<String, Integer> CODES = new HashMap<>();
              static { for (int i = 0; i < 4; i++) { SQUARES[i] = i * i; } CODES.put("a", 1); }
            }
            """,
            "",
            """
            switch (Light.values()[ticks % 2]) {
              case RED: return Late.SQUARES[ticks];
              default: return Late.CODES.get(name);
            }
            """);

    assertThat(run.servers()).isEqualTo("a0 b1 c2");
  }

  @Test
  void anEnumWhoseConstantsChangeColocatesItsUsers() {
    PartitionedRun run =
        runWith("enum Counter { ONE; int n; }", "Counter.ONE.n = 5;", "return ++Counter.ONE.n;");

    assertThat(run.servers()).isEqualTo("a0 b1 c0");
  }

  @Test
  void aStaticThatALambdaFromAConstructorChangesColocatesItsUsers() {
    PartitionedRun run =
        PartitionedRun.matchingOneServer(
            folder,
            """
            class Sorter extends Part {
              static int comparisons;
              TreeSet<Integer> sorted = new TreeSet<>((x, y) -> { comparisons++; return x - y; });
              Sorter(String name) { super(name); }
              Object say() { sorted.add(ticks); return ticks; }
            }
            class Reporter extends Part {
              Reporter(String name) { super(name); }
              Object say() { return Sorter.comparisons; }
            }
            class Root extends Ring {
              Root() { ring(new Part("a"), new Sorter("b"), new Reporter("c")); }
            }
            """);

    assertThat(run.servers()).isEqualTo("a0 b1 c1");
  }

  @Test
  void anInheritedMethodAffectsOnlyTheSubclassThatReachesTheStatic() {
    PartitionedRun run =
        PartitionedRun.matchingOneServer(
            folder,
            """
            class Counting extends Part {
              static int count;
              Counting(String name) { super(name); }
              Object say() { return count++; }
            }
            class Root extends Ring {
              Root() { ring(new Part("a"), new Counting("b"), new Part("c")); }
            }
            """);

    assertThat(run.servers()).isEqualTo("a0 b1 c2");
  }

  @Test
  void constantsInMessagesAreTheReceiversOwn() {
    PartitionedRun run =
        PartitionedRun.matchingOneServer(
            folder,
            """
            enum Early { A { public String toString() { return "a"; } } }
            enum Late { B }
            final class Token { static final Token T = new Token("t"); final String s; Token(String s) { this.s = s; } }
            class Note extends entity {
              Object[] items = {Early.A, Late.B, Token.T, java.awt.Color.RED, Peer.STOP};
            }
            class Peer extends Part {
              static final entity STOP = new entity("stop");
              Early early = Early.A;
              Peer(String name) { super(name); }
              Object say() { return ticks == 0 ? STOP : ticks == 1 ? new Note() : heard; }
              Object hear(entity value) {
                if (!(value instanceof Note note)) { return value == STOP; }
                Object[] own = new Note().items;
                for (int i = 0; i < own.length; i++) { if (own[i] != note.items[i]) { return i; } }
                return early == note.items[0];
              }
            }
            class Root extends Ring { Root() { ring(new Peer("a"), new Peer("b"), new Peer("c")); } }
            """);

    assertThat(run.servers()).isEqualTo("a0 b1 c2");
    assertThat(run.lastOutputOf("c")).isEqualTo("true;true;");
  }

  @Test
  void usersOfAnUnmovableStaticStayOnTheFirstServer() {
    PartitionedRun run =
        runWith(
            "class Log { static Thread worker = new Thread(\"w\"); static int size = 3; }",
            "new Log();",
            "return Log.worker.getName();");

    assertThat(run.servers()).isEqualTo("a0 b1 c0");
    assertThat(run.warnings)
        .contains(
            "root/c stays on the first server: it holds a Thread through the static field"
                + " Log.worker.");
  }
}
