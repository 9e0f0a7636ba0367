package devsoa.main.soap;

import static devsoa.main.soap.ResponseValues.xmlSafe;

import devsoa.main.requests.RunFailure;
import devsoa.main.runs.RunRecord;
import devsoa.wsdl.v1.RealTimeReport;
import devsoa.wsdl.v1.RunProgress;
import devsoa.wsdl.v1.RunResult;

/** Runs in the contract's types. */
final class RunResponses {
  private RunResponses() {}

  /** All but the console. */
  static RunResult result(RunRecord record) {
    RunResult result = new RunResult();
    describe(record.asked(), result);
    GeneratedTypeMapper.copy(record.results(), result);
    result.setState(ResponseValues.state(record.state()));
    Long ended = record.ended();
    if (ended != null) {
      result.setEnded(ResponseValues.date(ended));
    }
    RunFailure problem = record.problem();
    if (problem != null) {
      result.setError(xmlSafe(problem.message()));
      result.setFailure(ResponseValues.failure(problem));
    }
    if (!record.state().hasEnded()) {
      result.setProgress(progress(record));
    }
    return result;
  }

  private static void describe(RunRecord.Submission asked, RunResult result) {
    result.setRunId(asked.id());
    result.setSubmitted(ResponseValues.date(asked.submitted()));
    result.setModelId(asked.modelId());
    result.setPackageName(xmlSafe(asked.packageName()));
    result.setRoot(xmlSafe(asked.root()));
    result.getArgs().addAll(xmlSafe(asked.args()));
    result.getServers().addAll(asked.servers());
    result.setTraced(asked.traced());
    if (asked.realTime()) {
      // Clients know a real-time run by this, also before it has any figures.
      result.setRealTime(new RealTimeReport());
    }
  }

  private static RunProgress progress(RunRecord record) {
    RunProgress progress = new RunProgress();
    RunRecord.Waiting waiting = record.waiting();
    if (waiting != null) {
      progress.setQueuePosition(waiting.queuePosition() > 0 ? waiting.queuePosition() : null);
      progress.getWaitingFor().addAll(xmlSafe(waiting.whom()));
      progress.setWaitingSeconds(waiting.seconds());
    }
    return progress;
  }
}
