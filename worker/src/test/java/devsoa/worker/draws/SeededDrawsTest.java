package devsoa.worker.draws;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.worker.loading.TestModelCompiler;
import devsoa.worker.placement.PartitionedRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeededDrawsTest {
  private static final List<String> UNSEEDED_DRAWS =
      List.of(
          "new Random().nextLong()",
          "new Random() {}.nextLong()",
          "madeByConstructor.nextLong()",
          "new SplittableRandom().nextLong()",
          "Math.random()",
          "StrictMath.random()",
          "ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE)",
          "threadLocal.nextGaussian()",
          "shuffled(list -> Collections.shuffle(list))",
          "UUID.randomUUID()",
          "java.util.random.RandomGenerator.getDefault().nextLong()",
          "java.util.random.RandomGenerator.of(\"Random\").nextLong()",
          "shuffled(Collections::shuffle)",
          "((DoubleSupplier) Math::random).getAsDouble()",
          "((Supplier<Random>) Random::new).get().nextLong()",
          "((Supplier<Random>) ThreadLocalRandom::current).get().nextLong()",
          "new Random(System.currentTimeMillis()).nextLong()",
          "new statistics.rand(System.nanoTime() + 7).sample()",
          "new Random(new Date().getTime()).nextLong()",
          "new Random(Calendar.getInstance().getTimeInMillis()).nextLong()",
          "new Random(java.time.LocalTime.now().getNano()).nextLong()",
          "new Random(started).nextLong()",
          "new Wrapper(\"w\", System.nanoTime()).source.nextLong()",
          "new OwnGenerator().seed");

  private static final String DRAWING_PARTS =
      """
      import java.util.concurrent.ThreadLocalRandom;
      class Wrapper { Random source; Wrapper(String name, long n) { source = new Random(n); } }
      class OwnGenerator { long seed = System.nanoTime(); }
      class Drawer extends Part {
        Random madeByConstructor = new Random();
        ThreadLocalRandom threadLocal = ThreadLocalRandom.current();
        long started = System.currentTimeMillis();
        Drawer(String name) { super(name); }
        static Object shuffled(Consumer<List<String>> shuffle) {
          List<String> list = Arrays.asList("abcdefghijklmnopqrst".split(""));
          shuffle.accept(list);
          return list;
        }
        Object say() { return "" + %s; }
      }
      class Root extends Ring { Root() { super(new Drawer("a"), new Drawer("b"), new Drawer("c")); } }
      """;

  private static final String DIE =
      """
      class Die extends Part {
        Die(String name) { super(name); }
        Object say() { return Math.random(); }
      }
      """;

  @TempDir Path folder;

  @Test
  void everyKindOfUnseededDrawDependsOnTheSeedAndTheComponentButNotOnPlacement() {
    List<String> classPath =
        compile(DRAWING_PARTS.formatted(String.join(" + \"|\" + ", UNSEEDED_DRAWS)));

    PartitionedRun one = run(classPath, 1, 7);
    PartitionedRun three = run(classPath, 3, 7);
    PartitionedRun otherSeed = run(classPath, 1, 8);

    assertThat(three.servers()).isEqualTo("a0 b1 c2");
    assertThat(three.trace).isEqualTo(one.trace);
    assertThat(one.drew).isTrue();
    assertThat(one.unrepeatableCalls).isEmpty();
    for (int i = 0; i < UNSEEDED_DRAWS.size(); i++) {
      assertThat(List.of(draw(one, "a", i), draw(one, "b", i), draw(otherSeed, "a", i)))
          .as(UNSEEDED_DRAWS.get(i))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void aConstantSeedIsLeftAlone() {
    PartitionedRun run = run(compile(saying("return new Random(5).nextLong();")), 1, 7);

    assertThat(run.lastOutputOf("a")).isEqualTo(String.valueOf(new Random(5).nextLong()));
    assertThat(run.drew).isFalse();
  }

  @Test
  void aComponentDrawsTheSameWhateverOtherComponentsThereAre() {
    String root = DIE + "class Root extends Ring { Root() { super(%s new Die(\"a\")); } }";

    assertThat(run(compile(root.formatted("new Die(\"b\"),")), 1, 7).lastOutputOf("a"))
        .isEqualTo(run(compile(root.formatted("")), 1, 7).lastOutputOf("a"));
  }

  @Test
  void componentsWithOnePathDrawDifferentNumbers() {
    String root = "class Root extends Ring { Root() { super(new Die(\"a\"), new Die(\"a\")); } }";

    assertThat(run(compile(DIE + root), 1, 7).trace).hasSize(6).doesNotHaveDuplicates();
  }

  @Test
  void aComponentThatIsAddedAgainDoesNotRepeatItsDraws() {
    String source =
        """
        class Maker extends Part {
          Maker() { super("maker"); }
          public void initialize() { holdIn("on", 10); }
          public void deltint() {
            if (ticks % 2 == 0) { addModel(new Die("a")); } else { removeModel("a"); }
            holdIn("on", ++ticks < 3 ? 10 : INFINITY);
          }
        }
        class Root extends Ring { Root() { super(new Maker()); } }
        """;

    PartitionedRun run = PartitionedRun.matchingOneServer(folder, DIE + source);

    assertThat(run.trace.stream().filter(row -> row.contains(" a ")).map(row -> row.split(" ")[2]))
        .hasSize(6)
        .doesNotHaveDuplicates();
  }

  @Test
  void aStaticInitializerDrawsTheSameOnEveryServerAndColocatesNothing() {
    String table =
        "class Table { static final double X = Math.random() + new Random().nextInt(); }";

    PartitionedRun run =
        PartitionedRun.matchingOneServer(
            folder, table + saying("return Table.X + \" \" + Math.random();"));

    assertThat(run.servers()).isEqualTo("a0 b1 c2");
  }

  @Test
  void afterAFailedInitializerAComponentDrawsFromItsOwnStreamAgain() {
    String broken = "class Broken { static int x = Integer.parseInt(\"x\"); }";
    String draw = "return Math.random();";
    String failFirst = "try { Broken.x++; } catch (LinkageError expected) {} " + draw;

    assertThat(run(compile(broken + saying(failFirst)), 1, 7).trace)
        .isEqualTo(run(compile(saying(draw)), 1, 7).trace);
  }

  @Test
  void classesInAJarAreRewrittenAndKeepTheirManifestAndLocation() throws IOException {
    String body =
        """
        return getClass().getPackage().getImplementationVersion() + " "
            + getClass().getProtectionDomain().getCodeSource().getLocation() + " " + Math.random();
        """;
    Path jar = folder.resolve("library.jar");
    Path manifest = Files.writeString(folder.resolve("manifest"), "Implementation-Version: 3\n");
    String classes = compile(saying(body)).get(0);
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cfm", jar + "", manifest + "", "-C", classes, ".");

    String said = run(List.of(jar.toString()), 1, 7).lastOutputOf("a");

    assertThat(said).startsWith("3 " + jar.toUri().toURL() + " ");
    assertThat(run(List.of(jar.toString()), 1, 7).lastOutputOf("a")).isEqualTo(said);
  }

  @Test
  void eachCallThatTheSeedDoesNotGovernIsReportedOnceWithItsLine() {
    String body =
        """
        long start = System.nanoTime();
        new Random(start).nextInt((int) Math.signum(System.nanoTime() - start) + 2);
        ((Supplier<Date>) Date::new).get();
        new java.security.SecureRandom();
        if (ticks < 0) { System.currentTimeMillis(); }
        Thread own = new Thread(() -> Math.random());
        own.start();
        try { own.join(); } catch (InterruptedException e) { throw new Error(e); }
        return "";
        """;

    assertThat(run(compile(saying(body)), 1, 7).unrepeatableCalls)
        .containsExactly(
            "Model.java:1 reads the wall clock",
            "Model.java:2 reads the wall clock",
            "Model.java:3 reads the wall clock",
            "Model.java:4 uses SecureRandom",
            "Model.java:6 draws on a thread of the model's own");
  }

  @Test
  void hashTablesOfTheModelsObjectsAndEnumsHaveOneOrderOnAnyServersAndUnderAnySeed() {
    List<String> classPath =
        compile(
            """
            enum Early { A, B, C, D, E, F, G, H }
            enum Late { A, B, C, D, E, F, G, H { } }
            class Key implements Cloneable {
              Object copy() { try { return clone(); } catch (Exception e) { throw new Error(e); } }
            }
            class SubKey extends Key {}
            class Delegating { public int hashCode() { return super.hashCode(); } }
            class Parcel extends entity { Set<Object> keys = Holder.keys(); }
            class Holder extends Part {
              Set<Object> built = keys();
              Holder(String name) { super(name); }
              static Set<Object> keys() {
                Set<Object> keys = new HashSet<>(List.of(Early.values()));
                Collections.addAll(
                    keys, new Key(), new SubKey(), new Key().copy(), new Object(), new Delegating());
                return keys;
              }
              Object hear(entity value) { return ((Parcel) value).keys; }
              Object say() {
                System.out.println(getName() + built + new HashSet<>(List.of(Late.values())) + heard);
                return new Parcel();
              }
            }
            class Root extends Ring { Root() { super(new Holder("a"), new Holder("b")); } }
            """);

    PartitionedRun one = run(classPath, 1, 7);
    PartitionedRun two = run(classPath, 2, 8);

    assertThat(two.servers()).isEqualTo("a0 b1");
    assertThat(two.console).contains("SubKey@").isEqualTo(one.console);
    assertThat(one.drew).isFalse();
  }

  @Test
  void aClockReadingInAStaticInitializerIsReportedUnlessTheClassIsALibrarys() {
    String dates =
        """
        class Dates {
          static final Calendar PROTOTYPE = new GregorianCalendar(TimeZone.getDefault());
          static long now() { return System.nanoTime(); }
        }
        """;
    String classes = compile(dates + saying("Dates.now(); return 0;")).get(0);
    String otherClasses = compile("").get(0);

    assertThat(run(List.of(classes), 1, 7).unrepeatableCalls).hasSize(2);
    assertThat(run(List.of(otherClasses, classes), 1, 7).unrepeatableCalls)
        .containsExactly("Model.java:3 reads the wall clock");
  }

  @Test
  void aMethodWithNoRoomForIdentityHashesKeepsItsDrawsAndDisplayCalls() {
    // Each statement takes 8 bytes, and 12 with its hook.
    String body =
        "new Object();".repeat(7000)
            + "new javax.swing.JPanel().getGraphics().dispose(); return new Random().nextLong();";
    List<String> classPath = compile(saying(body));

    assertThat(run(classPath, 1, 7).trace).isNotEmpty().isEqualTo(run(classPath, 1, 7).trace);
  }

  /** Three parts whose {@code say} has this body, which starts on the first line. */
  private static String saying(String body) {
    return "class Sayer extends Part { Sayer(String name) { super(name); } Object say() { "
        + body
        + " } } class Root extends Ring {"
        + " Root() { super(new Sayer(\"a\"), new Sayer(\"b\"), new Sayer(\"c\")); } }";
  }

  private List<String> compile(String source) {
    return TestModelCompiler.compile(folder, source);
  }

  private static PartitionedRun run(List<String> classPath, int servers, long seed) {
    return new PartitionedRun(classPath, servers, options -> options.seed = seed);
  }

  private static String draw(PartitionedRun run, String component, int index) {
    return run.lastOutputOf(component).split("\\|", -1)[index];
  }
}
