package devsoa.uploads;

import static devsoa.uploads.UploadBuilder.coupled;
import static devsoa.uploads.UploadBuilder.helper;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import devsoa.uploads.UploadException.Reason;
import devsoa.uploads.store.ModelStore;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UploadValidationTest extends StoreFixture {
  private static final long SEED = 20_260_101;

  private static UploadBuilder model() {
    return UploadBuilder.of("m/Top.java", coupled("", "Top", "Part.get()"))
        .with("m/Part.java", helper("", "Part", "zipped"));
  }

  private static ModelStore limited(Path folder, long bytes, int files) throws IOException {
    return new ModelStore(
        folder, new UploadLimits(bytes, files, Duration.ofMinutes(1), 10, 1 << 30));
  }

  @Test
  void aZipIsUnpackedAndHasTheIdOfItsFiles() throws Exception {
    UploadBuilder zip =
        new UploadBuilder().with("model.ZIP", model().with("__MACOSX/m/._Top.java", "x").zipped());
    assertThat(run(zip)).isEqualTo("zipped");
    assertThat(store.put(USER, zip.upload())).isEqualTo(store.put(USER, model().upload()));
  }

  @Test
  void theIdDependsOnContentPathsAndEncodingButNotOnOrderOrSlashes() {
    String id = store.put(USER, UploadBuilder.of("a/A.java", "1").with("B.java", "2").upload());

    assertThat(store.put(USER, UploadBuilder.of("./B.java", "2").with("a\\A.java", "1").upload()))
        .isEqualTo(id);
    assertThat(
            List.of(
                id,
                store.put(USER, UploadBuilder.of("a/A.java", "1").with("B.java", "3").upload()),
                store.put(USER, UploadBuilder.of("b/A.java", "1").with("B.java", "2").upload()),
                store.put(
                    USER, UploadBuilder.of("a/A.java", "1").with("B.java", "2").upload("GBK"))))
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../A.java",
        "a/../../A.java",
        "/A.java",
        "..\\A.java",
        "C:\\A.java",
        "./C:A.java"
      })
  void noPathLeavesItsFolderInAnUploadOrAZip(String path) {
    UploadBuilder folder = model().with(path, "");
    assertThat(refusal(Reason.INVALID, () -> compile(folder))).contains(path, "leaves");
    assertThat(
            refusal(
                Reason.INVALID, () -> compile(new UploadBuilder().with("m.zip", folder.zipped()))))
        .contains(path, "leaves");
  }

  @Test
  void unusablePathsAndEmptyUploadsAreRefused() {
    assertThat(refusal(Reason.INVALID, () -> compile(model().with("", "")))).contains("no path");
    assertThat(refusal(Reason.INVALID, () -> compile(model().with("a\0b", ""))))
        .contains("control character");
    assertThat(refusal(Reason.INVALID, () -> compile(model().with("x".repeat(300), ""))))
        .contains("too long");
    assertThat(refusal(Reason.INVALID, () -> compile(model().with("m/Top.java", ""))))
        .contains("Two different files");
    assertThat(refusal(Reason.INVALID, () -> compile(UploadBuilder.of("notes.txt", ""))))
        .contains("no .java file");
  }

  @Test
  void aUsersNameOrAModelIdIsNeverAPath() {
    String id = store.put("../x", model().upload());
    assertThat(store.has("../x", id)).isTrue();
    assertThat(store.has("x", id)).isFalse();
    assertThat(store.has("../x", "../staging")).isFalse();
    assertThat(store.has("../x", id + "/..")).isFalse();
  }

  @Test
  void limitsHoldAsSentAndUnzipped(@TempDir Path folder) throws IOException {
    ModelStore small = limited(folder, 10_000, 3);
    UploadBuilder large = model().with("zeros", new byte[10_000]);
    UploadBuilder many = model().with("a", "").with("b", "");

    assertThat(small.has(USER, small.put(USER, model().with("third", "").upload()))).isTrue();
    assertThat(refusal(Reason.LIMIT, () -> small.put(USER, large.upload())))
        .contains("10000 bytes");
    assertThat(refusal(Reason.LIMIT, () -> small.put(USER, many.upload()))).contains("3 files");
    for (UploadBuilder over : List.of(large, many)) {
      Upload zip = new UploadBuilder().with("m.zip", over.zipped()).upload();
      assertThat(refusal(Reason.LIMIT, () -> small.put(USER, zip))).contains("when unzipped");
    }
  }

  @Test
  void aSourceTooLargeToReadIsRefused() {
    UploadBuilder folder = model().with("Table.java", new byte[(8 << 20) + 1]);
    assertThat(refusal(Reason.LIMIT, () -> compile(folder))).contains("Table.java", "8 MiB");
  }

  @Test
  void aZipThatUnderstatesItsSizeIsRefused() {
    byte[] zip = new UploadBuilder().with("A.java", new byte[1 << 20]).zipped();
    int directory = new String(zip, Charset.forName("ISO-8859-1")).lastIndexOf("PK\1\2");
    Arrays.fill(zip, directory + 25, directory + 28, (byte) 0);
    assertThat(refusal(Reason.INVALID, () -> compile(new UploadBuilder().with("m.zip", zip))))
        .contains("m.zip is damaged");
  }

  @Test
  void aDamagedZipIsRefusedOrGivesItsFilesIntact(@TempDir Path folder) throws IOException {
    ModelStore small = limited(folder, 1 << 20, 100);
    List<String> intact =
        model().upload().files().stream().map(file -> new String(file.content(), UTF_8)).toList();
    Random random = new Random(SEED);
    int refused = 0;
    for (int i = 0; i < 400; i++) {
      Upload upload = new UploadBuilder().with("m.zip", damage(model().zipped(), random)).upload();
      try {
        for (UploadedFile file : small.read(USER, small.put(USER, upload)).files()) {
          assertThat(new String(file.content(), UTF_8)).as("case %d", i).isIn(intact);
        }
      } catch (UploadException e) {
        assertThat(e.reason()).as("case %d: %s", i, e).isIn(Reason.INVALID, Reason.LIMIT);
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 399);
    assertThat(folder.resolve("staging")).isEmptyDirectory();
  }

  @Test
  void aDamagedJarOrClassFileIsNamedAndNeverCrashesTheCompiler() throws IOException {
    List<UploadedFile> classes = classesOf(model()).upload().files();
    byte[] jar = classesOf(model()).zipped();
    Random random = new Random(SEED);
    for (int i = 0; i < 120; i++) {
      UploadBuilder folder = UploadBuilder.of("User.java", coupled("", "User", "Part.get()"));
      byte[] part = damage(classes.get(0).content(), random);
      folder.with(
          "a.jar",
          i % 2 == 0 ? damage(jar, random) : new UploadBuilder().with("Part.class", part).zipped());
      try {
        CompileResult compilation = compile(folder);
        assertThat(compilation.build() != null).as("case %d", i).isEqualTo(compilation.ok());
      } catch (UploadException e) {
        assertThat(e).as("case %d", i).hasMessageContaining("damaged");
      }
    }
  }

  @Test
  void aDamagedSourceGivesABuildOrAnErrorThatCanBePrinted() {
    String members =
        """
        @Deprecated Top(int a[], java.util.List<? extends Top> b) { this(); }
        enum E { A } record R(int x) {} static class S extends Top {} char c = '\\'';
        public static void main(String[] a) { Object o = (Runnable) Top::new; }
        """;
    byte[] source =
        coupled("package p; import java.util.*; import GenCol.*;", "Top", "new Queue()", members)
            .getBytes(UTF_8);
    Random random = new Random(SEED);
    int failed = 0;
    for (int i = 0; i < 150; i++) {
      CompileResult compilation =
          compile(new UploadBuilder().with("Top.java", damage(source, random)));
      assertThat(
              compilation.build() != null || compilation.rootProblem() != null || !compilation.ok())
          .as("case %d", i)
          .isTrue();
      assertThat(String.join("\n", messages(compilation)))
          .as("case %d", i)
          .doesNotContainPattern("[\\p{Cc}&&[^\t\n]]");
      failed += compilation.ok() ? 0 : 1;
    }
    assertThat(failed).isGreaterThan(75);
  }

  private static byte[] damage(byte[] original, Random random) {
    if (random.nextInt(4) == 0) {
      return Arrays.copyOf(original, random.nextInt(original.length));
    }
    byte[] bytes = original.clone();
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int from = random.nextInt(bytes.length);
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean() ? bytes[from] : (byte) random.nextInt();
    }
    return bytes;
  }
}
