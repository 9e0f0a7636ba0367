package devsoa.main.soap;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.wsdl.v1.Assignment;
import devsoa.wsdl.v1.GetStructure;
import devsoa.wsdl.v1.RunOptions;
import devsoa.wsdl.v1.SimulateAssoc;
import devsoa.wsdl.v1.SimulateRT;
import devsoa.wsdl.v1.StartExperiment;
import devsoa.wsdl.v1.StartRun;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class StartRunAdapterTest {

  @Test
  void everyElementIsCopiedUnchanged() {
    Assignment assignment = new Assignment();
    assignment.setComponent("genr");
    assignment.setServer("2");
    RunOptions options = new RunOptions();
    options.setTrace(true);
    options.setTimeScale(0.5);
    options.setReplay(new byte[] {0, -1});
    options.getDrivers().add(null);
    SimulateAssoc request = new SimulateAssoc();
    request.setModelId("m");
    request.setRoot("Gpt");
    request.getArgs().addAll(Arrays.asList("\1", "", null));
    request.getServers().add("a:1");
    request.getAssignments().add(assignment);
    request.setIterations(Long.MAX_VALUE);
    request.setUntil(Double.POSITIVE_INFINITY);
    request.setOptions(options);
    // A generated list is null until its getter is called.
    options.getInjections().clear();
    options.getActivities().clear();

    assertThat(StartRunAdapter.of(request)).usingRecursiveComparison().isEqualTo(request);
  }

  @Test
  void aRealTimeRequestEndsAtItsObserveTime() {
    SimulateRT request = new SimulateRT();
    request.setObserveTime(2.5);

    StartRun run = StartRunAdapter.realTime(request, request.getObserveTime());

    assertThat(run.getUntil()).isEqualTo(2.5);
    assertThat(run.getOptions().isRealTime()).isTrue();
  }

  @Test
  void aTrialHasNeitherTheServersNorTheSeedOfItsExperiment() {
    StartExperiment request = new StartExperiment();
    request.getServers().add("a:1");
    request.setSeed(7L);

    StartRun run = StartRunAdapter.trial(request);

    assertThat(run.getServers()).isEmpty();
    assertThat(run.getOptions().getSeed()).isNull();
    assertThat(request.getServers()).containsExactly("a:1");
  }

  @Test
  void thePlacementOfAStructureRequestBecomesAnOption() {
    GetStructure request = new GetStructure();
    request.setPlacement("clustered");

    assertThat(StartRunAdapter.structure(request).getOptions().getPlacement())
        .isEqualTo("clustered");
  }
}
