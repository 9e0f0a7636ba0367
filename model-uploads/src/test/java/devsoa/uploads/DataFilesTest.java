package devsoa.uploads;

import static devsoa.uploads.UploadBuilder.coupled;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataFilesTest extends StoreFixture {
  private static final String READ =
      """
      String read(java.io.InputStream stream) {
        try (stream) { return new String(stream.readAllBytes()); } catch (Exception e) { return "?"; }
      }
      """;

  private static UploadBuilder opening(String path, String expression) {
    return UploadBuilder.of(
        path,
        coupled(
            "package lab;", "Top", "new java.io.File(" + expression + ")", "String name = \"\";"));
  }

  @Test
  void aFileIsFoundFromEveryLikelyWorkingDirectory() throws IOException {
    CompileResult compilation =
        compile(
            opening("project/src/lab/Top.java", "name")
                .with("project/src/lab/beside.txt", "beside")
                .with("project/src/lab/tables/données 1.csv", "accents")
                .with("project/input/jobs.txt", "project")
                .with("top.txt", "top"));

    assertThat(dataFile(compilation, "beside.txt")).isEqualTo("beside");
    assertThat(dataFile(compilation, "lab/beside.txt")).isEqualTo("beside");
    assertThat(dataFile(compilation, "src/lab/beside.txt")).isEqualTo("beside");
    assertThat(dataFile(compilation, "tables/données 1.csv")).isEqualTo("accents");
    assertThat(dataFile(compilation, "input/jobs.txt")).isEqualTo("project");
    assertThat(dataFile(compilation, "top.txt")).isEqualTo("top");
  }

  @Test
  void theRootsOwnProjectComesBeforeAnother() throws IOException {
    UploadBuilder folder =
        opening("b/src/lab/Top.java", "name")
            .with("in.txt", "top")
            .with("a/in.txt", "a")
            .with("b/in.txt", "b")
            .with("b/src/in.txt/clash", "");
    assertThat(dataFile(compile(folder), "in.txt")).isEqualTo("b");
  }

  @Test
  void aPathFromAboveTheUploadedFolderIsFound() throws IOException {
    UploadBuilder folder = opening("Top.java", "\"src/lab/\" + name").with("in.txt", "found");
    assertThat(dataFile(compile(folder), "src/lab/in.txt")).isEqualTo("found");
  }

  @Test
  void aPathSpeltForWindowsIsFound() throws IOException {
    UploadBuilder folder = opening("Top.java", "\"Data\\\\IN.txt\"").with("data/in.txt", "found");
    assertThat(dataFile(compile(folder), "Data\\IN.txt")).isEqualTo("found");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/Users/someone/work/data/in.txt",
        "C:\\\\work\\\\data\\\\in.txt",
        "../data/in.txt"
      })
  void aPathOnTheAuthorsMachineLeadsToTheUploadedFile(String path) throws Exception {
    CompileResult compilation =
        compile(
            opening("lab/Top.java", '"' + path + '"')
                .with("data/in.txt", "found")
                .with("lab/in.txt", "other"));

    assertThat(dataFile(compilation, run(compilation))).isEqualTo("found");
    assertThat(messages(compilation))
        .singleElement()
        .asString()
        .contains("warning", "data/in.txt is used in its place");
  }

  @Test
  void aPathOnTheAuthorsMachineWithNoUploadedFileDrawsAWarning() {
    assertThat(messages(compile(opening("Top.java", "\"/home/someone/in.txt\""))))
        .singleElement()
        .asString()
        .contains("Top.java:4", "relative path");
  }

  @Test
  void filesAreResourcesBesideTheClassAndFromTheTop() throws Exception {
    String answer =
        Stream.of("beside.txt", "/lab/beside.txt", "/maven.txt")
            .map(name -> "read(getClass().getResourceAsStream(\"" + name + "\"))")
            .collect(Collectors.joining(" + "));
    UploadBuilder folder =
        UploadBuilder.of("src/main/java/Top.java", coupled("package lab;", "Top", answer, READ))
            .with("src/main/java/beside.txt", "b")
            .with("src/main/resources/maven.txt", "m");
    assertThat(run(folder)).isEqualTo("bbm");
  }

  @Test
  void aModelThatCannotOpenAFileGetsNoDataFiles() {
    String members = "void show() { System.out.println(new java.awt.Point(1, 2)); }";
    UploadBuilder folder =
        UploadBuilder.of("Top.java", coupled("", "Top", "1", members)).with("picture.png", "large");
    assertThat(compile(folder).requireBuild().dataFolder()).isEmptyDirectory();
  }
}
