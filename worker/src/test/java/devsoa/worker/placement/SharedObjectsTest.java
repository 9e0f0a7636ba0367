package devsoa.worker.placement;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedObjectsTest {
  /** Parts a and c hold one object. Every part also has things of its own that it changes. */
  private static final String SHARING =
      """
      class Tally { int n; int[] cells = {1, 2}; int next() { return ++n; } }
      record Box(List<Integer> items) {}
      class Holder extends Part {
        final %1$s it;
        List<Integer> own = new ArrayList<>();
        Map<String, List<Integer>> nested = new HashMap<>();
        Tally tally = new Tally();
        Holder(String name, %1$s it) { super(name); this.it = it; }
        static int bump(int[] cells) { return ++cells[0]; }
        static <T> T same(T value) { return value; }
        void tick() {
          own.add(tally.next() + bump(tally.cells));
          nested.computeIfAbsent("k", k -> new ArrayList<>()).add(ticks);
        }
        Object say() { %3$s }
      }
      class Root extends Ring {
        Root() { %1$s it = %2$s; ring(new Holder("a", it), new Part("b"), new Holder("c", it)); }
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Tally | new Tally() | return it.next();
          Tally | new Tally() | return bump(same(it).cells);
          int[][] | new int[2][2] | return ++it[1][1];
          int[] | new int[] {2, 1} | int n = it[0]; Arrays.sort(it); return n;
          int[] | new int[2] | int n = it[0]; System.arraycopy(new int[] {n + 1}, 0, it, 0, 1); return n;
          Integer[] | new Integer[] {1} | Arrays.asList(it).set(0, it[0] + 1); return it[0];
          Random | new Random(1) | return it.nextInt();
          Random | new Random(1) | var l = Arrays.asList(1, 2, 3); Collections.shuffle(l, it); return l;
          statistics.rand | new statistics.rand(1) | return it.uniform(1);
          java.awt.Point | new java.awt.Point() | return ++it.x;
          StringBuilder | new StringBuilder() | return it.append(name).toString();
          GenCol.Queue | new GenCol.Queue() | it.add(name); return it.size();
          GenCol.Bag | new GenCol.Bag() | it.add(name); return it.size();
          doubleEnt | new doubleEnt(0) | it.setv(it.getv() + 1); return it.getv();
          Box | new Box(new ArrayList<>()) | it.items().add(1); return it;
          List<Tally> | List.of(new Tally()) | it.forEach(t -> t.n++); return it.get(0).n;
          List<Tally> | List.of(new Tally()) | return new ArrayList<>(it).get(0).next();
          List<Integer> | new ArrayList<>(List.of(1, 2, 3, 4, 5, 6)) | var i = it.iterator(); i.next(); i.remove(); return it;
          Iterator<Integer> | List.of(1, 2, 3, 4, 5, 6).iterator() | return it.next();
          Map<String, Integer> | new TreeMap<>(Map.of("k", 1)) | for (var e : it.entrySet()) { e.setValue(e.getValue() + 1); } return it;
          Map<String, Integer> | new LinkedHashMap<>(4, 1, true) {{ put("a", 1); put("c", 2); }} | String s = "" + it; it.get(name); return s;
          IntSupplier | new Tally()::next | return it.getAsInt();
          IntSupplier | new Random(1)::nextInt | return it.getAsInt();
          IntSupplier | new IntSupplier() { int n; public int getAsInt() { return n++; } } | return it.getAsInt();
          java.util.concurrent.atomic.AtomicInteger | new java.util.concurrent.atomic.AtomicInteger() | return it.getAndIncrement();
          """)
  void atomicsThatShareAMutatedObjectAreColocated(String type, String made, String use) {
    PartitionedRun run =
        PartitionedRun.matchingOneServer(folder, SHARING.formatted(type, made, use));

    assertThat(run.servers()).isEqualTo("a0 b1 c0");
    assertThat(run.placement.atomicsSharingState()).containsExactlyInAnyOrder(1L, 3L);
    assertThat(run.warnings)
        .singleElement()
        .asString()
        .startsWith("root/c stays on one server with root/a: it shares ")
        .endsWith("that changes during the run, through the field Holder.it.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Tally | new Tally() | return it.n + it.cells[1];
          int[][] | new int[][] {{1, 2}} | int[] copy = it[0].clone(); return ++copy[1];
          java.awt.Point | new java.awt.Point(3, 4) | return it.distance(0, 0) + it.x;
          java.awt.Color | new java.awt.Color(9, 9, 9) | return it.darker();
          java.text.DecimalFormat | new java.text.DecimalFormat("0.00") | return it.format(ticks);
          List<Integer> | new ArrayList<>(List.of(2, 1)) | var l = new ArrayList<>(it); Collections.sort(l); return l;
          List<Integer> | new LinkedList<>(List.of(2, 1)) | int sum = 0; for (int n : it) { sum += n; } return sum;
          Map<String, Integer> | new HashMap<>(Map.of("a", 1)) | return it.getOrDefault(name, 0) + "" + it.keySet();
          Box | new Box(List.of(1)) | return it.items().stream().mapToInt(n -> n).sum();
          IntUnaryOperator | n -> n * 2 | return it.applyAsInt(ticks);
          entity | new entity("token") | return it;
          """)
  void anObjectThatIsNeverMutatedColocatesNothing(String type, String made, String use) {
    PartitionedRun run =
        PartitionedRun.matchingOneServer(folder, SHARING.formatted(type, made, use));

    assertThat(run.servers()).isEqualTo("a0 b1 c2");
    assertThat(run.warnings).isEmpty();
    assertThat(run.placement.atomicsSharingState()).isEmpty();
  }

  @Test
  void separateWrappersOfOneListAreSharing() {
    PartitionedRun run =
        PartitionedRun.matchingOneServer(
            folder,
            """
            class Writer extends Part {
              List<String> log;
              Writer(List<String> log) { super("a"); this.log = Collections.synchronizedList(log); }
              void tick() { log.add("x"); }
            }
            class Reader extends Part {
              List<String> seen;
              Reader(List<String> log) { super("b"); seen = Collections.unmodifiableList(log); }
              Object say() { return seen.size(); }
            }
            class Root extends Ring {
              Root() { List<String> log = new ArrayList<>(); ring(new Writer(log), new Reader(log)); }
            }
            """);

    assertThat(run.servers()).isEqualTo("a0 b0");
  }

  @Test
  void anObjectThatAReceiverChangesIsNotTakenForConstant() {
    PartitionedRun run =
        PartitionedRun.matchingOneServer(
            folder,
            """
            class Job extends entity { int visits; }
            class Sender extends Part {
              Job job;
              Sender(String name, Job job) { super(name); this.job = job; }
              Object say() { return job; }
              Object hear(entity value) { return ++((Job) value).visits; }
            }
            class Root extends Ring {
              Root() { Job job = new Job(); ring(new Sender("a", job), new Sender("b", job)); }
            }
            """);

    assertThat(run.servers()).isEqualTo("a0 b0");
  }

  @Test
  void colocatedAtomicsMoveTogetherAndStillShareTheObject() {
    PartitionedRun run =
        PartitionedRun.matchingOneServer(
            folder,
            """
            class Drawer extends Part {
              Random random;
              Drawer(String name, Random random) { super(name); this.random = random; }
              Object say() { return random.nextGaussian(); }
            }
            class Root extends Ring {
              Root() {
                Random random = new Random(7);
                random.nextGaussian();
                ring(new Part("a"), new Drawer("b", random), new Drawer("c", random), new Part("d"));
              }
            }
            """);

    assertThat(run.servers()).isEqualTo("a0 b1 c1 d2");
  }
}
