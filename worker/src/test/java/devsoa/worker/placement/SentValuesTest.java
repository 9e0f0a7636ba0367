package devsoa.worker.placement;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.worker.loading.TestModelCompiler;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values that change after they are sent. */
class SentValuesTest {
  /** A chain a, b, c, whose members are given. A Router sends on what it has received. */
  private static final String CHAIN =
      """
      class Order extends entity {
        final List<Integer> items;
        String label = "plain";
        int stage;
        Order(List<Integer> items) { super("order"); this.items = items; }
        Order() { this(new ArrayList<>(List.of(1, 2, 3))); }
      }
      class Link extends Part {
        Link(String name) { super(name); }
        Object hear(entity value) { return value instanceof Order order ? take(order) : ""; }
        Object take(Order order) { return ""; }
      }
      class Router extends Link {
        final Deque<Order> queue = new ArrayDeque<>();
        Router(String name) { super(name); }
        Object take(Order order) { return queue.add(order); }
        Object say() { return queue.isEmpty() ? "idle" : queue.poll(); }
      }
      class A extends Link { A() { super("a"); } %s }
      class B extends %s { B() { super("b"); } %s }
      class C extends Link { C() { super("c"); } %s }
      class Root extends Ring { Root() { super(new A(), new B(), new C()); } }
      """;

  private static final String SENDS_ITEMS =
      "List<Order> all = List.of(new Order(), new Order(), new Order()); Order next;"
          + " Object say() { next = all.get(ticks); next.stage++; return next; }";

  private static final String WARNING =
      "root/a sent a value on the port out, and its field %s changed afterwards.";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          List<Integer> kept = new ArrayList<>(); Object say() { return new Order(kept); } void tick() { kept.add(ticks); } | return order.items.size();
          List<Integer> kept = new ArrayList<>(List.of(1, 2, 3)); Object say() { return new Order(kept); } | return order.items.remove(0);
          List<Integer> kept; public void initialize() { super.initialize(); kept = new ArrayList<>(); } Object say() { return new Order(kept); } | order.items.add(1); return order.items.size();
          Order kept = new Order(); Object say() { return kept; } void tick() { kept.stage++; } | return order.stage;
          """)
  void aSenderThatKeepsAChangingObjectStaysWithItsReader(String sender, String take) {
    PartitionedRun run = matching(sender, "Link", takes(take), "");

    assertThat(run.servers()).isEqualTo("a0 b0 c1");
    assertThat(run.warnings)
        .singleElement()
        .asString()
        .contains("root/b stays on one server with root/a", "field A.kept");
  }

  @Test
  void anAtomicThatPassesOnAKeptObjectStaysWithItsSenderAndReader() {
    String sender =
        "List<Integer> kept = new ArrayList<>(); Object say() { return new Order(kept); }"
            + " void tick() { kept.add(ticks); }";

    assertThat(matching(sender, "Router", "", takes("return order.items.size();")).servers())
        .isEqualTo("a0 b0 c0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Object say() { return new Order(); }
          Order job; Object say() { job = new Order(); return job; }
          Order job; Object say() { job = new Order(); job.stage++; job.items.add(4); return job; }
          Order job = new Order(); Object say() { return ticks == 0 ? job : "none"; }
          List<Order> log = new ArrayList<>(); Object say() { Order job = new Order(); log.add(job); return job; }
          List<Integer> own = new ArrayList<>(); Object say() { own.add(1); return new Order(new ArrayList<>(own)); }
          """)
  void aJobThatIsHandedOnAndChangedByItsNewOwnersSpreadsWithoutWarning(String sender) {
    String work = "order.items.add(order.stage++);";
    PartitionedRun run =
        matching(
            sender,
            "Router",
            takes(work + " return super.take(order);"),
            takes(work + " return order.items;"));

    assertThat(run.servers()).isEqualTo("a0 b1 c2");
    assertThat(run.warnings).isEmpty();
  }

  @Test
  void aKeptListsItemColocatesOnlyIfSeveralReceiversChangeIt() {
    String changes = takes("return order.stage++;");
    String chain = CHAIN.formatted(SENDS_ITEMS, "Link", changes, changes);

    assertThat(PartitionedRun.matchingOneServer(folder, chain).servers()).isEqualTo("a0 b1 c2");
    assertThat(PartitionedRun.matchingOneServer(folder, withAToC(chain)).servers())
        .isEqualTo("a0 b0 c0");
  }

  @Test
  void storingAStringFieldDoesNotCountAsChangingThatField() {
    String logs = "List<Object> log = new ArrayList<>(); " + takes("return log.add(order.label);");
    String chain = CHAIN.formatted(SENDS_ITEMS, "Link", takes("return order.stage++;"), logs);

    assertThat(PartitionedRun.matchingOneServer(folder, withAToC(chain)).servers())
        .isEqualTo("a0 b1 c2");
  }

  @Test
  void aKeptObjectThatIsOnlyReadSpreadsWithoutWarning() {
    PartitionedRun run =
        matching(
            "List<Integer> kept = new ArrayList<>(List.of(1)); Object say() { return new Order(kept); }",
            "Link",
            takes("int sum = 0; for (int item : order.items) { sum += item; } return sum;"),
            "");

    assertThat(run.servers()).isEqualTo("a0 b1 c2");
    assertThat(run.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Order.stage | Order job; Object say() { return job = new Order(); } void tick() { job.stage = 7; } | Object take(Order order) { return order.stage; }
          Order.items | List<Integer> list; Object say() { list = new ArrayList<>(); return new Order(list); } void tick() { list.add(1); } | Object take(Order order) { return order.items.size(); }
          Order.stage | Order job; Object say() { if (job == null) { return job = new Order(); } return job.stage; } | Object take(Order order) { return order.stage = 7; }
          Order.items | Order job = new Order(); Object say() { return job; } | Object take(Order order) { return order.items.remove(0); }
          Order.stage | Order job; Object say() { if (job == null) { return job = new Order(); } return job.stage = 7; } | Order held; Object take(Order order) { held = order; return ""; } Object say() { return held == null ? -1 : held.stage; }
          """)
  void aChangeThatShowsOnlyDuringTheRunGivesOneWarning(
      String field, String sender, String receiver) {
    assertDiffersWithWarning(CHAIN.formatted(sender, "Link", receiver, ""), field);
  }

  @Test
  void aChangeBeyondAForwardingServerNamesTheFirstSender() {
    String sender =
        "Order job; Object say() { if (job == null) { return job = new Order(); } return job.stage; }";

    assertDiffersWithWarning(
        CHAIN.formatted(sender, "Router", "", takes("return order.stage = 7;")), "Order.stage");
  }

  @Test
  void aChangeByOneOfTwoReceiversGivesOneWarning() {
    String chain =
        CHAIN.formatted(
            "Object say() { return new Order(); }",
            "Link",
            takes("return order.stage = 7;"),
            takes("return order.stage;"));

    assertDiffersWithWarning(withAToC(chain), "Order.stage");
  }

  @Test
  void aSenderThatUsesAFieldAsALocalVariableIsNoReaderOfTheValueLeftThere() {
    String sender =
        "Order job; Object say() { if (ticks > 0) { return 0; } job = new Order(); return job; } "
            + takes("return order.stage;");

    assertThat(matching(sender, "Link", takes("return order.stage = 7;"), "").warnings).isEmpty();
  }

  private static String withAToC(String chain) {
    return chain.replace(
        "new C());", "new C()); addCoupling(withName(\"a\"), \"out\", withName(\"c\"), \"in\");");
  }

  private void assertDiffersWithWarning(String source, String field) {
    List<String> classPath = TestModelCompiler.compile(folder, source);
    PartitionedRun one = new PartitionedRun(classPath, 1, options -> {});
    PartitionedRun three = new PartitionedRun(classPath, 3, options -> {});

    assertThat(three.trace).isNotEqualTo(one.trace);
    assertThat(three.warnings).singleElement().asString().startsWith(WARNING.formatted(field));
  }

  private PartitionedRun matching(String a, String superclassOfB, String b, String c) {
    return PartitionedRun.matchingOneServer(folder, CHAIN.formatted(a, superclassOfB, b, c));
  }

  private static String takes(String body) {
    return "Object take(Order order) { " + body + " }";
  }
}
