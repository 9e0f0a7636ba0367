package devsoa.client;

import devsoa.client.results.ExperimentRow;
import devsoa.client.results.ExperimentStatus;
import devsoa.wsdl.v1.CancelExperiment;
import devsoa.wsdl.v1.GetExperiment;
import devsoa.wsdl.v1.ReadExperimentRows;
import devsoa.wsdl.v1.ReadExperimentRowsResponse;
import java.util.function.Consumer;

/** One experiment on a farm. Thread-safe; it blocks and throws as {@link FarmClient} does. */
public final class RemoteExperiment {

  private final MainServiceConnection line;
  private final String id;

  RemoteExperiment(MainServiceConnection line, String id) {
    this.line = line;
    this.id = id;
  }

  public String id() {
    return id;
  }

  public ExperimentStatus status() {
    GetExperiment request = new GetExperiment();
    request.setExperimentId(id);
    return SoapResponses.experiment(line.query(port -> port.getExperiment(request)));
  }

  /**
   * Passes on every row once, in the order that the runs ended, and the progress a few times a
   * second. Returns when the experiment has ended. Interrupt the thread to stop following.
   */
  public ExperimentStatus follow(
      Consumer<ExperimentRow> rows, Consumer<ExperimentStatus> progress) {
    StatusPoller<ExperimentStatus> polling =
        new StatusPoller<>(this::status, progress, StatusPoller.Rate.FAST);
    long cursor = 0;
    while (true) {
      polling.pollIfDue();
      ReadExperimentRows request = new ReadExperimentRows();
      request.setExperimentId(id);
      request.setCursor(cursor);
      request.setWaitSeconds(polling.longPollSeconds());
      ReadExperimentRowsResponse page = line.query(port -> port.readExperimentRows(request));
      page.getRows().stream().map(SoapResponses::row).forEach(rows);
      if (page.isDone()) {
        return status();
      }
      cursor = page.getCursor();
    }
  }

  /** Stops the experiment. Its rows so far are kept. */
  public ExperimentStatus cancel() {
    CancelExperiment request = new CancelExperiment();
    request.setExperimentId(id);
    return SoapResponses.experiment(line.callIdempotent(port -> port.cancelExperiment(request)));
  }
}
