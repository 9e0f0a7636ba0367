package devsoa.main.soap;

import static devsoa.main.soap.ResponseValues.xmlSafe;

import devsoa.main.requests.RunFailure;
import devsoa.main.runs.RunRecord;
import devsoa.wsdl.v1.RealTimeReport;
import devsoa.wsdl.v1.RunProgress;
import devsoa.wsdl.v1.RunResult;

/** Converts a run's record to the generated {@link RunResult}. */
final class RunResponses {
  private RunResponses() {}

  /** Fills every element except the console. */
  static RunResult result(RunRecord record) {
    RunResult result = new RunResult();
    describe(record.submission(), result);
    GeneratedTypeMapper.copy(record.results(), result);
    result.setState(ResponseValues.state(record.state()));
    Long ended = record.ended();
    if (ended != null) {
      result.setEnded(ResponseValues.date(ended));
    }
    RunFailure failure = record.failure();
    if (failure != null) {
      result.setError(xmlSafe(failure.message()));
      result.setFailure(ResponseValues.failure(failure));
    }
    if (!record.state().hasEnded()) {
      result.setProgress(progress(record));
    }
    return result;
  }

  private static void describe(RunRecord.Submission submission, RunResult result) {
    result.setRunId(submission.id());
    result.setSubmitted(ResponseValues.date(submission.submitted()));
    result.setModelId(submission.modelId());
    result.setPackageName(xmlSafe(submission.packageName()));
    result.setRoot(xmlSafe(submission.root()));
    result.getArgs().addAll(xmlSafe(submission.args()));
    result.getServers().addAll(submission.servers());
    result.setTraced(submission.traced());
    if (submission.realTime()) {
      // Clients recognise a real-time run by this element, even before there are statistics.
      result.setRealTime(new RealTimeReport());
    }
  }

  private static RunProgress progress(RunRecord record) {
    RunProgress progress = new RunProgress();
    RunRecord.Waiting waiting = record.waiting();
    if (waiting != null) {
      progress.setQueuePosition(waiting.queuePosition() > 0 ? waiting.queuePosition() : null);
      progress.getWaitingFor().addAll(xmlSafe(waiting.servers()));
      progress.setWaitingSeconds(waiting.seconds());
    }
    return progress;
  }
}
