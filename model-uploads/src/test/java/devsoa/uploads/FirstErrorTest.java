package devsoa.uploads;

import static devsoa.uploads.UploadBuilder.coupled;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FirstErrorTest extends StoreFixture {
  private List<String> errorsOf(String imports, String members) {
    return messages(compile(UploadBuilder.of("Top.java", coupled(imports, "Top", "1", members))));
  }

  @Test
  void missingPackagesAreNamedOnceBeforeTheErrors() {
    List<String> errors =
        errorsOf(
            "import org.plot.Chart; import org.plot.axis.Axis; import net.csv.*;",
            "Chart chart; Axis axis; Sheet sheet;");

    assertThat(errors.get(0))
        .startsWith("error: The model imports packages that were not uploaded: net.csv, org.plot.");
    assertThat(errors.get(1)).startsWith("Top.java:1:");
  }

  @Test
  void aMisspeltClassOfAKnownPackageGetsNoDiagnosis() {
    assertThat(errorsOf("import java.util.Lisst;", "Lisst list;").get(0)).startsWith("Top.java:1:");
  }

  @Test
  void aProjectForAnotherSimulatorIsRecognized() {
    String source =
        """
        import com.ms4systems.devs.core.model.impl.AtomicModelImpl;
        public class Pump extends AtomicModelImpl {}
        """;
    assertThat(messages(compile(UploadBuilder.of("Pump.java", source))).get(0))
        .startsWith("error: This is an MS4 Me project");
  }

  @Test
  void aNoBreakSpaceIsNamedEvenInTheDeclarationOfAClass() {
    UploadBuilder folder =
        UploadBuilder.of("Top.java", coupled("", "Top", "new Part()"))
            .with("Part.java", "// \u00a0\nclass\u00a0Part {\u00a0String s = \"\u00a0\"; }");

    assertThat(messages(compile(folder)).get(0))
        .startsWith("Part.java:2:6: error: The character U+00A0 (no-break space)")
        .contains("has 2 such characters");
  }

  @Test
  void aMissingPackageWithCapitalizedNamesIsNamedInFull() {
    String imports = "package Plant.Mine; import Plant.Valves.gate; import Plant.Units.*;";
    assertThat(errorsOf(imports, "gate inlet; Bar pressure;").get(0))
        .contains("not uploaded: Plant.Units, Plant.Valves.");
  }

  @Test
  void theDistributedSimulatorsOfABundledEngineAreNotCompiled() {
    UploadBuilder folder =
        UploadBuilder.of("GenCol/entity.java", "package GenCol; public class entity {}")
            .with(
                "engine/Proxy.java",
                "package model.simulation.distributed; class Proxy { Absent a; }")
            .with("Mine.java", "class Mine { Absent a; }");
    assertThat(messages(compile(folder))).singleElement().asString().startsWith("Mine.java:");
  }
}
