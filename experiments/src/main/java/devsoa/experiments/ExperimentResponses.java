package devsoa.experiments;

import static devsoa.main.soap.ResponseValues.xmlSafe;

import devsoa.main.requests.RunFailure;
import devsoa.main.soap.ResponseValues;
import devsoa.wsdl.v1.ExperimentRow;
import devsoa.wsdl.v1.ExperimentSetting;
import devsoa.wsdl.v1.ExperimentStatus;
import devsoa.wsdl.v1.PortEstimate;
import devsoa.wsdl.v1.PortNumber;
import devsoa.wsdl.v1.ReadExperimentRowsResponse;
import devsoa.wsdl.v1.RunState;
import devsoa.wsdl.v1.Variation;

/** Experiments in the contract's types. */
public final class ExperimentResponses {
  private ExperimentResponses() {}

  public static ExperimentStatus status(ExperimentRecord record) {
    ExperimentStatus reply = brief(record);
    for (ExperimentSummary.Setting setting : record.summary().settings()) {
      ExperimentSetting described = new ExperimentSetting();
      described.getValues().addAll(xmlSafe(setting.values()));
      setting.estimates().forEach(estimate -> described.getEstimates().add(estimate(estimate)));
      reply.getSettings().add(described);
    }
    return reply;
  }

  /** Without the settings. */
  public static ExperimentStatus brief(ExperimentRecord record) {
    ExperimentStatus reply = new ExperimentStatus();
    reply.setExperimentId(record.id());
    reply.setState(ResponseValues.state(record.state()));
    reply.setModelId(record.subject().modelId());
    reply.setRoot(xmlSafe(record.subject().root()));
    reply.setSubmitted(ResponseValues.date(record.submitted()));
    reply.setReplications(record.design().replications());
    reply.setSeed(record.design().seed());
    for (var variation : record.design().vary()) {
      Variation described = new Variation();
      described.setName(xmlSafe(variation.name()));
      described.getValues().addAll(xmlSafe(variation.values()));
      reply.getVary().add(described);
    }
    reply.setTotal(record.design().total());
    reply.setDone(record.summary().done());
    reply.setFailed(record.summary().failed());
    reply.setSecondsLeft(record.secondsLeft());
    reply.getPorts().addAll(xmlSafe(record.summary().ports()));
    reply.getWarnings().addAll(xmlSafe(record.summary().warnings()));
    RunFailure problem = record.problem();
    if (problem != null) {
      reply.setError(xmlSafe(problem.message()));
      reply.setFailure(ResponseValues.failure(problem));
    }
    return reply;
  }

  private static PortEstimate estimate(ExperimentSummary.Estimate estimate) {
    PortEstimate reply = new PortEstimate();
    reply.setPort(xmlSafe(estimate.port()));
    reply.setCount(estimate.count());
    reply.setMean(estimate.mean());
    Double margin = estimate.margin();
    if (margin != null) {
      reply.setLow(estimate.mean() - margin);
      reply.setHigh(estimate.mean() + margin);
    }
    return reply;
  }

  static ReadExperimentRowsResponse rows(ExperimentExecution.RowPage page) {
    ReadExperimentRowsResponse reply = new ReadExperimentRowsResponse();
    page.rows().forEach(row -> reply.getRows().add(row(row)));
    reply.setCursor(page.cursor());
    reply.setDone(page.done());
    return reply;
  }

  private static ExperimentRow row(ResultRow row) {
    ExperimentRow reply = new ExperimentRow();
    reply.setRun(row.run());
    reply.setReplication(row.replication());
    reply.setSeed(row.seed());
    reply.getValues().addAll(xmlSafe(row.values()));
    reply.setState(row.error() == null ? RunState.FINISHED : RunState.FAILED);
    reply.setServer(row.server());
    reply.setIterations(row.iterations());
    reply.setEndTime(row.endTime());
    row.outputs()
        .forEach(
            (port, value) -> {
              PortNumber number = new PortNumber();
              number.setPort(xmlSafe(port));
              number.setValue(value);
              reply.getOutputs().add(number);
            });
    reply.setError(xmlSafe(row.error()));
    return reply;
  }
}
