package devsoa.client;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.client.results.ExperimentStatus;
import devsoa.client.results.FailureInfo;
import devsoa.client.results.RunState;
import devsoa.client.results.StructureInfo;
import devsoa.client.settings.VariedParameterSetting;
import devsoa.common.DevsoaException;
import devsoa.wsdl.v1.Component;
import devsoa.wsdl.v1.Coupling;
import devsoa.wsdl.v1.ExperimentSetting;
import devsoa.wsdl.v1.FailureKind;
import devsoa.wsdl.v1.GetStructureResponse;
import devsoa.wsdl.v1.PortEstimate;
import devsoa.wsdl.v1.TestInput;
import devsoa.wsdl.v1.Variation;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import javax.xml.datatype.DatatypeFactory;
import org.junit.jupiter.api.Test;

class SoapResponsesTest {

  @Test
  void aStructureKeepsItsCellsTestInputsAndCouplings() {
    TestInput input = new TestInput();
    input.setPort("in");
    input.setValue("job");
    input.setElapsed(2);
    Component cell = new Component();
    cell.setX(3);
    cell.setY(4);
    cell.getTestInputs().add(input);
    Coupling coupling = new Coupling();
    coupling.setFromComponent("a");
    coupling.setFromPort("out");
    coupling.setToComponent("b");
    coupling.setToPort("in");
    GetStructureResponse response = new GetStructureResponse();
    response.getComponents().addAll(List.of(new Component(), cell));
    response.getCouplings().add(coupling);

    StructureInfo structure = SoapResponses.structure(response);

    assertThat(structure.components())
        .map(StructureInfo.Component::cell)
        .containsExactly(null, new StructureInfo.Cell(3, 4));
    assertThat(structure.components().get(1).testInputs())
        .containsExactly(new StructureInfo.TestInput("in", "job", 2));
    assertThat(structure.couplings())
        .containsExactly(new StructureInfo.Coupling("a", "out", "b", "in"));
    assertThat(structure.warnings()).isEmpty();
  }

  @Test
  void anExperimentsAbsentElementsBecomeEmptyOrNaN() {
    PortEstimate estimate = new PortEstimate();
    estimate.setPort("out");
    estimate.setCount(1);
    estimate.setMean(5);
    ExperimentSetting setting = new ExperimentSetting();
    setting.getEstimates().add(estimate);
    Variation variation = new Variation();
    variation.setName("n");
    variation.getValues().add("1");
    String submitted = "2026-01-02T03:04:05.678Z";
    var response = new devsoa.wsdl.v1.ExperimentStatus();
    response.setState(devsoa.wsdl.v1.RunState.FAILED);
    response.setSubmitted(DatatypeFactory.newDefaultInstance().newXMLGregorianCalendar(submitted));
    response.setSecondsLeft(1.5);
    response.setError("It broke.");
    response.setFailure(FailureKind.MODEL);
    response.getVary().add(variation);
    response.getSettings().add(setting);

    ExperimentStatus status = SoapResponses.experiment(response);

    assertThat(status.state()).isEqualTo(RunState.FAILED);
    assertThat(status.root()).isEmpty();
    assertThat(status.submitted()).isEqualTo(Instant.parse(submitted));
    assertThat(status.timeLeft()).isEqualTo(Duration.ofMillis(1500));
    assertThat(status.failure())
        .isEqualTo(new FailureInfo(DevsoaException.Kind.MODEL, "It broke."));
    assertThat(status.vary()).containsExactly(new VariedParameterSetting("n", List.of("1")));
    assertThat(status.outcomes().get(0).estimates())
        .containsExactly(new ExperimentStatus.Estimate("out", 1, 5, Double.NaN, Double.NaN));
  }
}
