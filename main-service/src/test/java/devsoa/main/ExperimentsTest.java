package devsoa.main;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import devsoa.wsdl.v1.CancelExperiment;
import devsoa.wsdl.v1.ExperimentRow;
import devsoa.wsdl.v1.ExperimentStatus;
import devsoa.wsdl.v1.FailureKind;
import devsoa.wsdl.v1.GetExperiment;
import devsoa.wsdl.v1.ListExperiments;
import devsoa.wsdl.v1.ListServers;
import devsoa.wsdl.v1.ReadExperimentRows;
import devsoa.wsdl.v1.ReadExperimentRowsResponse;
import devsoa.wsdl.v1.RunState;
import devsoa.wsdl.v1.ServiceFault;
import devsoa.wsdl.v1.StartExperiment;
import devsoa.wsdl.v1.Variation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Experiments on a server that is in no farm. */
class ExperimentsTest extends SharedServerFixture {
  private StartExperiment request(String root, String... values) {
    StartExperiment request = new StartExperiment();
    request.setModelId(server.modelId);
    request.setRoot(root);
    request.setReplications(2);
    if (values.length > 0) {
      Variation ticks = new Variation();
      ticks.setName("n");
      ticks.getValues().addAll(List.of(values));
      request.getVary().add(ticks);
      request.getArgs().add("{n}");
    }
    return request;
  }

  private String start(StartExperiment request) throws ServiceFault {
    return server.port.startExperiment(request).getExperimentId();
  }

  private List<ExperimentRow> rows(String id) throws ServiceFault {
    List<ExperimentRow> rows = new ArrayList<>();
    ReadExperimentRows request = new ReadExperimentRows();
    request.setExperimentId(id);
    ReadExperimentRowsResponse page;
    do {
      page = server.port.readExperimentRows(request);
      rows.addAll(page.getRows());
      request.setCursor(page.getCursor());
    } while (!page.isDone());
    return rows;
  }

  private ExperimentStatus status(String id) throws ServiceFault {
    GetExperiment request = new GetExperiment();
    request.setExperimentId(id);
    return server.port.getExperiment(request);
  }

  @Test
  void eachRunGivesARowWithTheLastNumberOnEachPort() throws Exception {
    String id = start(request("Pair", "2..3"));

    assertThat(rows(id))
        .extracting(
            ExperimentRow::getReplication,
            ExperimentRow::getValues,
            row -> row.getOutputs().get(0).getValue())
        .containsExactlyInAnyOrder(
            tuple(1, List.of("2"), 2.0),
            tuple(2, List.of("2"), 2.0),
            tuple(1, List.of("3"), 3.0),
            tuple(2, List.of("3"), 3.0));
    assertThat(status(id).getSettings())
        .extracting(setting -> setting.getEstimates().get(0).getMean())
        .containsExactly(2.0, 3.0);
    assertThat(status(id).getWarnings()).singleElement().asString().contains("ignore its seed");
    server.user = "bob";
    assertThat(server.port.listExperiments(new ListExperiments()).getExperiments()).isEmpty();
    refused(() -> status(id), "notFound", "no experiment");
  }

  @Test
  void aModelsFailureIsARowButAWrongArgumentEndsTheExperiment() throws Exception {
    String failing = start(request("Odd"));
    assertThat(rows(failing))
        .extracting(ExperimentRow::getState)
        .containsExactly(RunState.FAILED, RunState.FAILED);
    assertThat(status(failing).getState()).isEqualTo(RunState.FINISHED);

    String wrong = start(request("Pair", "many"));
    assertThat(rows(wrong)).isEmpty();
    assertThat(status(wrong).getFailure()).isEqualTo(FailureKind.USAGE);
  }

  @Test
  void cancellingStopsRunsThatWouldNeverEnd() throws Exception {
    CancelExperiment cancel = new CancelExperiment();
    cancel.setExperimentId(start(request("Ticker", "2000000000")));
    Await.eventually(() -> shares() > 0);

    assertThat(server.port.cancelExperiment(cancel).getState()).isEqualTo(RunState.CANCELLED);
    Await.eventually(() -> shares() == 0);
    assertThat(rows(cancel.getExperimentId())).isEmpty();
  }

  private int shares() {
    try {
      return server.port.listServers(new ListServers()).getServers().get(0).getRuns();
    } catch (ServiceFault e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void serversThatAreInNoFarmAreToldHowToJoin() {
    StartExperiment request = request("Pair", "1");
    request.getServers().addAll(List.of(TestServer.ADDRESS, "127.0.0.1:2"));
    refused(() -> start(request), "wrongUsage", "127.0.0.1:2", "devsoa serve --join 127.0.0.1:1");
  }
}
