package devsoa.uploads;

import static devsoa.uploads.UploadBuilder.coupled;
import static devsoa.uploads.UploadBuilder.helper;
import static org.assertj.core.api.Assertions.assertThat;

import devsoa.uploads.UploadException.Reason;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class LibrariesTest extends StoreFixture {
  private UploadBuilder library(String value) throws IOException {
    return classesOf(
        UploadBuilder.of("Tool.java", helper("package tools;", "Tool", value))
            .with("m/Maker.java", coupled("package m;", "Maker", "tools.Tool.get()")));
  }

  private static UploadBuilder top() {
    return UploadBuilder.of(
        "Top.java",
        coupled("import tools.*;", "Top", "Tool.get() + new GenCol.entity(\"!\").getName()"));
  }

  @Test
  void aJarAmongTheSourcesIsUsedButANamedOneComesFirst() throws Exception {
    UploadBuilder folder = top().with("+libs/tools.jar", library("found").zipped());
    assertThat(run(folder)).isEqualTo("found!");
    assertThat(run(folder.with(".lib/tools.jar", library("named").zipped()))).isEqualTo("named!");
  }

  @Test
  void aSourceComesBeforeAnOldCompiledCopy() throws Exception {
    UploadBuilder folder =
        top()
            .with("dist/old.jar", library("old").zipped())
            .with("tools/Tool.java", helper("package tools;", "Tool", "new"));
    assertThat(run(folder)).isEqualTo("new!");
    assertThat(compile(folder).requireBuild().classPath()).hasSize(1);
  }

  @Test
  void classFilesWithoutSourcesAreUsed() throws Exception {
    UploadBuilder folder = top();
    library("loose")
        .upload()
        .files()
        .forEach(file -> folder.with("given/" + file.path(), file.content()));
    assertThat(run(folder)).isEqualTo("loose!");
  }

  @Test
  void aBundledEngineJarNeverDisplacesTheApiButItsOtherClassesWork() throws Exception {
    byte[] jar = library("kept").with("GenCol/entity.class", "would fail to load").zipped();
    assertThat(run(top().with("engine.jar", jar))).isEqualTo("kept!");
    assertThat(run(top().with(".lib/engine.jar", jar))).isEqualTo("kept!");
  }

  @Test
  void aModelMayExtendOneFromALibrary() throws Exception {
    UploadBuilder folder =
        UploadBuilder.of("Top.java", "public class Top extends m.Maker {}")
            .with(".lib/base.jar", library("base").zipped());
    assertThat(run(folder)).isEqualTo("base");
  }

  @Test
  void aDamagedJarIsNamedWhenItMayBeWhatIsMissing() {
    assertThat(messages(compile(top().with("lib/tools.jar", "half a jar"))))
        .last()
        .asString()
        .contains("lib/tools.jar: warning: This jar is damaged");
    UploadBuilder named =
        UploadBuilder.of("Top.java", coupled("", "Top", "1")).with(".lib/tools.jar", "half a jar");
    assertThat(refusal(Reason.COMPILE_FAILED, compile(named)::requireBuild)).contains("tools.jar");
  }
}
