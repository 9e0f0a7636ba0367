package devsoa.swing.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.client.results.CompilationInfo.Parameter;
import devsoa.client.settings.VariedParameterSetting;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExperimentFormValuesTest {
  private static final List<Parameter> PARAMETERS =
      Stream.of("load", "size", "jobs", "seed").map(name -> new Parameter(name, "double")).toList();

  @Test
  void listsAndRangesVaryTheirArguments() {
    ExperimentFormValues values =
        ExperimentFormValues.parse(
            PARAMETERS, List.of("0.5, 0.7", "1..9:2", "1.5", "{seed}"), "20", "3");
    assertThat(values.args()).containsExactly("{load}", "{size}", "1.5", "{seed}");
    assertThat(values.vary())
        .containsExactly(
            new VariedParameterSetting("load", List.of("0.5", "0.7")),
            new VariedParameterSetting("size", List.of("1..9:2")));
  }

  @Test
  void anInputErrorNamesItsField() {
    assertThatThrownBy(
            () -> ExperimentFormValues.parse(PARAMETERS, List.of("1", "", "1", "1"), "2", "1"))
        .hasMessage("Fill in size.");
    assertThatThrownBy(
            () -> ExperimentFormValues.parse(PARAMETERS, List.of("1", "1", "1", "1"), "0", "1"))
        .hasMessageStartingWith("Replications: '0' is not");
  }
}
