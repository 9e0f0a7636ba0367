package devsoa.uploads;

import static devsoa.uploads.UploadBuilder.coupled;
import static org.assertj.core.api.Assertions.assertThat;

import devsoa.uploads.UploadException.Reason;
import devsoa.uploads.store.ModelStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What stays on disk: the cache of builds, and the limits on growth and time. */
class StoreRetentionTest extends StoreFixture {
  @TempDir Path folder;

  private static Upload model(int number) {
    return UploadBuilder.of("Top.java", coupled("", "Top", "" + number)).upload();
  }

  private ModelStore keeping(int models, long bytes) throws IOException {
    return new ModelStore(
        folder, new UploadLimits(1 << 20, 100, Duration.ofMinutes(1), models, bytes));
  }

  private List<Path> filesNamed(String name) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.endsWith(name)).toList();
    }
  }

  private long bytesOnDisk() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }

  @Test
  void aBuildIsMadeOnceHoweverItIsAskedForAndOutlivesARestart() throws Exception {
    ModelStore first = keeping(5, 1 << 30);
    String id =
        first.put(USER, UploadBuilder.of("Top.java", coupled("package p;", "Top", "1")).upload());
    CompileResult compilation = first.compile(USER, id, null);
    Path witness = Files.createFile(compilation.requireBuild().folder().resolve("witness"));

    ModelStore restarted = keeping(5, 1 << 30);

    for (String root : Arrays.asList(null, "Top", "p.Top")) {
      assertThat(restarted.compile(USER, id, root)).isEqualTo(compilation);
    }
    assertThat(filesNamed("classes.jar")).hasSize(1);
    assertThat(witness).exists();
  }

  @Test
  void concurrentCallsShareOneModelAndOneBuild() throws Exception {
    ModelStore shared = keeping(5, 1 << 30);
    List<Callable<String>> calls = new ArrayList<>();
    for (int i = 0; i < 16; i++) {
      int number = i % 2;
      String root = i % 4 < 2 ? null : "Top";
      calls.add(() -> run(shared.compile(USER, shared.put(USER, model(number)), root)));
    }
    ExecutorService threads = Executors.newFixedThreadPool(calls.size());
    try {
      List<Future<String>> results = threads.invokeAll(calls);
      for (int i = 0; i < calls.size(); i++) {
        assertThat(results.get(i).get()).isEqualTo("" + i % 2);
      }
    } finally {
      threads.shutdown();
    }
    assertThat(filesNamed("classes.jar")).hasSize(2);
    assertThat(folder.resolve("staging")).isEmptyDirectory();
  }

  @Test
  void theLeastRecentlyUsedModelMakesRoomButOnlyForItsOwnUser() throws IOException {
    ModelStore two = keeping(2, 1 << 30);
    String others = two.put("other", model(0));
    String first = two.put(USER, model(1));
    String second = two.put(USER, model(2));
    two.read(USER, first);

    two.put(USER, model(3));

    assertThat(two.has(USER, first)).isTrue();
    assertThat(two.has(USER, second)).isFalse();
    assertThat(two.has("other", others)).isTrue();
    assertThat(filesNamed("model.zip")).hasSize(3);
  }

  @Test
  void aHeldModelIsNeverRemoved() throws IOException {
    ModelStore one = keeping(1, 1 << 30);
    String id = one.put(USER, model(1));
    ModelStore.Hold hold = one.hold(USER, id);

    assertThat(refusal(Reason.LIMIT, () -> one.put(USER, model(2)))).contains("in use");
    assertThat(one.has(USER, id)).isTrue();

    hold.close();
    one.put(USER, model(2));
    assertThat(one.has(USER, id)).isFalse();
  }

  @Test
  void modelsAndBuildsStayWithinTheUsersSpaceAcrossRestarts() throws Exception {
    for (int i = 0; i < 12; i++) {
      ModelStore small = keeping(100, 5000);
      assertThat(run(small.compile(USER, small.put(USER, model(i)), "Top"))).isEqualTo("" + i);
      assertThat(bytesOnDisk()).isLessThanOrEqualTo(5000);
    }
  }

  @Test
  void theBuildsOfOneModelCannotOutgrowTheSpaceEither() throws Exception {
    ModelStore small = keeping(100, 12_000);
    UploadBuilder roots = new UploadBuilder();
    IntStream.range(0, 12)
        .forEach(i -> roots.with("R" + i + ".java", coupled("", "R" + i, "" + i)));
    String id = small.put(USER, roots.upload());
    for (int i = 0; i < 12; i++) {
      assertThat(run(small.compile(USER, id, "R" + i))).isEqualTo("" + i);
      assertThat(small.compile(USER, id, "Wrong" + i).rootProblem()).isNotNull();
      assertThat(bytesOnDisk()).isLessThanOrEqualTo(12_000);
    }
  }

  @Test
  void aDamagedBuildIsRebuiltAndADamagedModelMustBeUploadedAgain() throws Exception {
    ModelStore damaged = keeping(5, 1 << 30);
    String id = damaged.put(USER, model(1));
    damaged.compile(USER, id, null);

    Files.writeString(filesNamed("result.zip").get(0), "rot");
    assertThat(run(damaged.compile(USER, id, null))).isEqualTo("1");

    Files.writeString(filesNamed("model.zip").get(0), "rot");
    assertThat(refusal(Reason.UNKNOWN_MODEL, () -> damaged.read(USER, id))).contains("damaged");
    assertThat(run(damaged.compile(USER, damaged.put(USER, model(1)), null))).isEqualTo("1");
  }

  @Test
  @Timeout(120)
  void aCompilationThatWouldNotEndIsRefusedAndItsThreadStops() throws Exception {
    ModelStore hasty =
        new ModelStore(folder, new UploadLimits(1 << 20, 100, Duration.ofSeconds(1), 5, 1 << 30));
    String overloads =
        """
        static <T> T m(java.util.function.Function<String, T> f) { return null; }
        static <T> T m(java.util.function.Supplier<T> f, T... more) { return null; }
        static <A, B> java.util.Map<A, B> pair(A a, B b) { return null; }
        """;
    String nested =
        IntStream.range(0, 40)
                .mapToObj(i -> "m(x" + i + " -> pair(x" + i + ", ")
                .collect(Collectors.joining())
            + "1"
            + "))".repeat(40);
    String id =
        hasty.put(
            USER, UploadBuilder.of("Top.java", coupled("", "Top", nested, overloads)).upload());

    assertThat(refusal(Reason.LIMIT, () -> hasty.compile(USER, id, null))).contains("limit of 1 s");

    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("compiler")) {
        thread.join();
      }
    }
    assertThat(folder.resolve("staging")).isEmptyDirectory();
  }
}
