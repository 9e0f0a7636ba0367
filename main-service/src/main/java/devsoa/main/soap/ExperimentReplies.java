package devsoa.main.soap;

import static devsoa.main.soap.Texts.safe;

import devsoa.main.experiments.ExperimentRecord;
import devsoa.main.experiments.Row;
import devsoa.main.experiments.Summary;
import devsoa.main.requests.Problem;
import devsoa.wsdl.v1.ExperimentRow;
import devsoa.wsdl.v1.ExperimentSetting;
import devsoa.wsdl.v1.ExperimentStatus;
import devsoa.wsdl.v1.PortEstimate;
import devsoa.wsdl.v1.PortNumber;
import devsoa.wsdl.v1.RunState;
import devsoa.wsdl.v1.Variation;

/** Experiments in the contract's types. */
final class ExperimentReplies {
  private ExperimentReplies() {}

  static ExperimentStatus status(ExperimentRecord record) {
    ExperimentStatus reply = brief(record);
    for (Summary.Setting setting : record.summary().settings()) {
      ExperimentSetting described = new ExperimentSetting();
      described.getValues().addAll(safe(setting.values()));
      setting.estimates().forEach(estimate -> described.getEstimates().add(estimate(estimate)));
      reply.getSettings().add(described);
    }
    return reply;
  }

  /** Without the settings. */
  static ExperimentStatus brief(ExperimentRecord record) {
    ExperimentStatus reply = new ExperimentStatus();
    reply.setExperimentId(record.id());
    reply.setState(Texts.state(record.state()));
    reply.setModelId(record.subject().modelId());
    reply.setRoot(safe(record.subject().root()));
    reply.setSubmitted(Texts.date(record.submitted()));
    reply.setReplications(record.design().replications());
    reply.setSeed(record.design().seed());
    for (var variation : record.design().vary()) {
      Variation described = new Variation();
      described.setName(safe(variation.name()));
      described.getValues().addAll(safe(variation.values()));
      reply.getVary().add(described);
    }
    reply.setTotal(record.design().total());
    reply.setDone(record.summary().done());
    reply.setFailed(record.summary().failed());
    reply.setSecondsLeft(record.secondsLeft());
    reply.getPorts().addAll(safe(record.summary().ports()));
    reply.getWarnings().addAll(safe(record.summary().warnings()));
    Problem problem = record.problem();
    if (problem != null) {
      reply.setError(safe(problem.message()));
      reply.setFailure(Texts.failure(problem));
    }
    return reply;
  }

  private static PortEstimate estimate(Summary.Estimate estimate) {
    PortEstimate reply = new PortEstimate();
    reply.setPort(safe(estimate.port()));
    reply.setCount(estimate.count());
    reply.setMean(estimate.mean());
    Double margin = estimate.margin();
    if (margin != null) {
      reply.setLow(estimate.mean() - margin);
      reply.setHigh(estimate.mean() + margin);
    }
    return reply;
  }

  static ExperimentRow row(Row row) {
    ExperimentRow reply = new ExperimentRow();
    reply.setRun(row.run());
    reply.setReplication(row.replication());
    reply.setSeed(row.seed());
    reply.getValues().addAll(safe(row.values()));
    reply.setState(row.error() == null ? RunState.FINISHED : RunState.FAILED);
    reply.setServer(row.server());
    reply.setIterations(row.iterations());
    reply.setEndTime(row.endTime());
    row.outputs()
        .forEach(
            (port, value) -> {
              PortNumber number = new PortNumber();
              number.setPort(safe(port));
              number.setValue(value);
              reply.getOutputs().add(number);
            });
    reply.setError(safe(row.error()));
    return reply;
  }
}
