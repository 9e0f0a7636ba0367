package devsoa.client.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.common.DevsoaException;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFolderTest {
  @TempDir Path home;

  private Path write(String path, String text) throws IOException {
    Path file = home.resolve(path);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private void touch(String... paths) throws IOException {
    for (String path : paths) {
      write(path, path);
    }
  }

  private Path zip(String name, String charset, String... paths) throws IOException {
    try (var zip =
        new ZipOutputStream(Files.newOutputStream(home.resolve(name)), Charset.forName(charset))) {
      for (String path : paths) {
        ZipEntry entry = new ZipEntry(path);
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(("class at " + path).getBytes(UTF_8));
      }
    }
    return home.resolve(name);
  }

  private ModelFolder named(String... paths) {
    return new ModelFolder(Arrays.stream(paths).map(home::resolve).toList(), List.of());
  }

  private static List<String> paths(ModelFolder folder) {
    return folder.read().files().stream().map(ModelFile::path).toList();
  }

  private static void assertRefused(ModelFolder folder, String... words) {
    assertThatThrownBy(folder::read)
        .isInstanceOfSatisfying(
            DevsoaException.class, e -> assertThat(e.kind()).isEqualTo(DevsoaException.Kind.USAGE))
        .hasMessageContainingAll(words);
  }

  @Test
  void aFolderIsReadRecursivelyWithItsDataAndJars() throws IOException {
    touch("gpt/A.java", "gpt/sub dir/B.java", "gpt/data/in.csv", "gpt/lib/x.jar");

    ModelFolder.Contents contents = named("gpt/sub dir/..").read();

    assertThat(contents.name()).isEqualTo("gpt");
    assertThat(contents.files())
        .map(ModelFile::path)
        .containsExactly("A.java", "data/in.csv", "lib/x.jar", "sub dir/B.java");
    assertThat(contents.files().get(0).content()).asString(UTF_8).isEqualTo("gpt/A.java");
    assertThat(contents.locate("sub dir/B.java"))
        .isEqualTo(home.resolve("gpt/sub dir/B.java").toString());
  }

  @Test
  void accentsSurviveInAnyLocaleAndLegacyNamesStayDistinct() throws IOException {
    for (String name : List.of("donn%C3%A9es.java", "a%B0.txt", "a%B1.txt")) {
      Files.createFile(Path.of(URI.create(home.toUri() + name)));
    }
    assertThat(paths(named(""))).containsExactly("a%B0.txt", "a%B1.txt", "données.java");
  }

  @Test
  void severalPathsKeepTheirPlacesAndOverlapsCountOnce() throws IOException {
    touch("src/a/A.java", "src/a/Other.java", "src/ab/A.java");
    assertThat(paths(named("src/a/A.java"))).containsExactly("A.java");
    assertThat(paths(named("src/a/A.java", "src/ab", "src/ab/A.java")))
        .containsExactly("a/A.java", "ab/A.java");
  }

  @Test
  void versionControlBuildOutputAndHiddenFilesAreSkipped() throws IOException {
    touch(
        "A.java",
        "A.class",
        "A$1.class",
        "A.java~",
        "._A.java",
        ".env",
        ".git/config",
        "CVS/Root",
        "bin/A.class",
        "bin/in.txt",
        "pom.xml",
        "target/classes/A.class",
        "target/generated/G.java");
    assertThat(paths(named(""))).containsExactly("A.java", "pom.xml");
  }

  @Test
  void foldersThatAreOnlyNamedLikeBuildOutputAreKept() throws IOException {
    touch("target/Radar.java", "target/Radar.class", "out/last.csv", "given/Helper.class");
    assertThat(paths(named("")))
        .containsExactly("given/Helper.class", "out/last.csv", "target/Radar.java");
  }

  @Test
  void documentsAreUploadedOnlyIfASourceOrTheUserNamesThem() throws IOException {
    write("m/A.java", "open(name + \".ZIP\")");
    touch("m/report.pdf", "m/tables.zip");
    assertThat(paths(named("m"))).containsExactly("A.java", "tables.zip");
    assertThat(paths(named("m", "m/report.pdf"))).contains("report.pdf");
  }

  @Test
  void aLinkOutOfTheModelIsLeftOutWithAWarningAndALoopIsHarmless() throws IOException {
    touch("m/A.java", "private/key");
    Files.createSymbolicLink(home.resolve("m/key"), home.resolve("private/key"));
    Files.createSymbolicLink(home.resolve("m/loop"), home.resolve("m"));

    assertThat(paths(named("m"))).containsExactly("A.java");
    assertThat(named("m").read().warnings())
        .singleElement()
        .asString()
        .contains("key was left out");
    assertThat(paths(named("m", "private"))).contains("m/key");
  }

  @Test
  void aZipIsReadLikeAFolderWhateverWroteIt() throws IOException {
    zip(
        "lab.zip",
        "IBM437",
        "lab/",
        "lab\\Größe.java",
        "lab/bin/A.class",
        "__MACOSX/lab/._A.java",
        "./lab/in.txt");
    assertThat(paths(named("lab.zip"))).containsExactly("lab/Größe.java", "lab/in.txt");
    assertThat(named("lab.zip").read().name()).isEqualTo("lab");
  }

  @Test
  void aZipWithAPathOutsideItsFolderIsRefused() throws IOException {
    zip("bad.zip", "UTF-8", "../A.java");
    assertRefused(named("bad.zip"), "bad.zip", "../A.java", "outside");
  }

  @Test
  void aDamagedZipIsRefusedOrGivesItsFilesIntact() throws IOException {
    Path file = zip("m.zip", "UTF-8", "A.java", "p/B.java");
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(7);
    int refused = 0;
    for (int i = 0; i < 1000; i++) {
      byte[] bytes =
          Arrays.copyOf(whole, i % 8 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      Files.write(file, bytes);
      try {
        for (ModelFile read : named("m.zip").read().files()) {
          assertThat(read.content())
              .asString(UTF_8)
              .as("case %d", i)
              .isIn("class at A.java", "class at p/B.java");
        }
      } catch (DevsoaException e) {
        assertThat(e).as("case %d", i).hasMessageContaining("m.zip");
        refused++;
      }
    }
    assertThat(refused).isBetween(250, 999);
  }

  @Test
  void librariesKeepTheOrderInWhichTheyWereGiven() throws IOException {
    touch("m/A.java", "more/readme.txt");
    List<Path> libraries =
        List.of(
            zip("z.jar", "UTF-8", "Z.class"), zip("more/a.jar", "UTF-8", "A.class").getParent());
    assertThat(paths(new ModelFolder(List.of(home.resolve("m")), libraries)))
        .containsExactly(".lib/1000/z.jar", ".lib/1001/a.jar", "A.java");
  }

  @Test
  void wrongPathsAreExplained() throws IOException {
    touch("m/A.java", "empty/notes.txt", "packed/model.zip", "half.jar");
    List<Path> model = List.of(home.resolve("m"));

    assertRefused(named(), "No model was named");
    assertRefused(named("m", "nowhere"), "There is no file or folder", "nowhere");
    assertRefused(named("empty"), "no .java file in", "empty");
    assertRefused(named("packed"), "model.zip, name that zip");
    assertRefused(new ModelFolder(model, List.of(home.resolve("x.jar"))), "no library", "x.jar");
    assertRefused(new ModelFolder(model, List.of(home.resolve("empty"))), "no .jar file");
    assertRefused(new ModelFolder(model, List.of(home.resolve("half.jar"))), "half.jar is damaged");
  }

  @Test
  void theFingerprintChangesWithTheModelButNotWithItsOutput() throws IOException {
    Path source = write("A.java", "1");
    ModelFolder folder =
        named("").without(List.of(home.resolve("trace.csv"), home.resolve("results")));
    String first = folder.fingerprint();

    touch("trace.csv", "results/a.txt", ".git/index");
    assertThat(folder.fingerprint()).isEqualTo(first);
    assertThat(paths(folder)).containsExactly("A.java");

    Files.setLastModifiedTime(source, FileTime.fromMillis(0));
    String saved = folder.fingerprint();
    touch("B.java");
    assertThat(List.of(first, saved, folder.fingerprint())).doesNotHaveDuplicates();
  }
}
