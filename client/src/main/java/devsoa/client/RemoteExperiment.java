package devsoa.client;

import devsoa.client.results.ExperimentStatus;
import devsoa.client.results.TrialResultInfo;
import devsoa.wsdl.v1.CancelExperiment;
import devsoa.wsdl.v1.GetExperiment;
import devsoa.wsdl.v1.ReadExperimentRows;
import devsoa.wsdl.v1.ReadExperimentRowsResponse;
import java.util.function.Consumer;

/** One experiment on a farm. Thread-safe; blocks and throws as {@link FarmClient} does. */
public final class RemoteExperiment {

  private final MainServiceConnection connection;
  private final String id;

  RemoteExperiment(MainServiceConnection connection, String id) {
    this.connection = connection;
    this.id = id;
  }

  public String id() {
    return id;
  }

  public ExperimentStatus status() {
    GetExperiment request = new GetExperiment();
    request.setExperimentId(id);
    return SoapResponses.experiment(connection.query(port -> port.getExperiment(request)));
  }

  /**
   * Delivers every row once, in the order that the trials ended, and the status a few times a
   * second. Returns when the experiment has ended. Interrupt the thread to stop following.
   */
  public ExperimentStatus follow(
      Consumer<TrialResultInfo> rows, Consumer<ExperimentStatus> progress) {
    var poller = new StatusPoller<ExperimentStatus>(this::status, progress, StatusPoller.Rate.FAST);
    long cursor = 0;
    while (true) {
      poller.pollIfDue();
      ReadExperimentRows request = new ReadExperimentRows();
      request.setExperimentId(id);
      request.setCursor(cursor);
      request.setWaitSeconds(poller.longPollSeconds());
      ReadExperimentRowsResponse page = connection.query(port -> port.readExperimentRows(request));
      page.getRows().stream().map(SoapResponses::row).forEach(rows);
      if (page.isDone()) {
        return status();
      }
      cursor = page.getCursor();
    }
  }

  /** Stops the experiment. The rows of completed trials are kept. */
  public ExperimentStatus cancel() {
    CancelExperiment request = new CancelExperiment();
    request.setExperimentId(id);
    return SoapResponses.experiment(
        connection.callIdempotent(port -> port.cancelExperiment(request)));
  }
}
