package devsoa.main.soap;

import static devsoa.main.soap.ResponseValues.xmlSafe;

import devsoa.main.requests.RunFailure;
import devsoa.main.runs.RealTimeReport;
import devsoa.main.runs.RunRecord;
import devsoa.wsdl.v1.Assignment;
import devsoa.wsdl.v1.ClockOffset;
import devsoa.wsdl.v1.Incident;
import devsoa.wsdl.v1.Percentiles;
import devsoa.wsdl.v1.RunProgress;
import devsoa.wsdl.v1.RunResult;
import devsoa.wsdl.v1.RunSeconds;
import devsoa.wsdl.v1.WrittenFile;

/** Runs in the contract's types. */
final class RunResponses {
  private RunResponses() {}

  /** All but the console. */
  static RunResult result(RunRecord record) {
    RunResult result = new RunResult();
    describe(record.asked(), result);
    describe(record.results(), result);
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
      result.setRealTime(new devsoa.wsdl.v1.RealTimeReport());
    }
  }

  private static void describe(RunRecord.Results results, RunResult result) {
    result.setIterations(results.iterations());
    result.setEndTime(results.endTime());
    for (RunRecord.ComponentPlacement place : results.placement()) {
      Assignment assignment = new Assignment();
      assignment.setComponent(xmlSafe(place.component()));
      assignment.setServer(place.server());
      result.getPlacement().add(assignment);
    }
    RunSeconds seconds = new RunSeconds();
    seconds.setCompile(results.seconds().compile());
    seconds.setSetup(results.seconds().setup());
    seconds.setSimulate(results.seconds().simulate());
    result.setSeconds(seconds);
    result.getWarnings().addAll(xmlSafe(results.warnings()));
    result.getNotes().addAll(xmlSafe(results.notes()));
    RealTimeReport realTime = results.realTime();
    if (realTime != null) {
      result.setRealTime(realTime(realTime));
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

  private static devsoa.wsdl.v1.RealTimeReport realTime(RealTimeReport report) {
    var reply = new devsoa.wsdl.v1.RealTimeReport();
    reply.setLateMessages(report.lateMessages());
    reply.setExpiredMessages(report.expiredMessages());
    reply.setMissedDeadlines(report.missedDeadlines());
    report.clocks().forEach(clock -> reply.getClocks().add(clock(clock)));
    report.lag().forEach(delays -> reply.getLag().add(percentiles(delays)));
    report.latency().forEach(delays -> reply.getLatency().add(percentiles(delays)));
    report.incidents().forEach(incident -> reply.getIncidents().add(incident(incident)));
    return reply;
  }

  private static ClockOffset clock(RealTimeReport.Clock clock) {
    ClockOffset reply = new ClockOffset();
    reply.setServer(clock.server());
    reply.setOffset(clock.offset());
    reply.setUncertainty(clock.uncertainty());
    return reply;
  }

  private static Percentiles percentiles(RealTimeReport.Percentiles delays) {
    Percentiles reply = new Percentiles();
    reply.setServer(delays.server());
    reply.setTo(delays.to());
    reply.setCount(delays.count());
    reply.setMean(delays.mean());
    reply.setP50(delays.p50());
    reply.setP90(delays.p90());
    reply.setP99(delays.p99());
    reply.setP999(delays.p999());
    reply.setMax(delays.max());
    return reply;
  }

  private static Incident incident(RealTimeReport.Incident incident) {
    Incident reply = new Incident();
    reply.setKind(incident.kind());
    reply.setComponent(xmlSafe(incident.component()));
    reply.setPort(xmlSafe(incident.port()));
    reply.setTime(incident.time());
    reply.setBy(incident.by());
    reply.setSender(xmlSafe(incident.sender()));
    return reply;
  }

  static WrittenFile file(RunRecord.OutputFile file) {
    WrittenFile reply = new WrittenFile();
    reply.setServer(file.server());
    reply.setPath(xmlSafe(file.path()));
    reply.setSize(file.size());
    return reply;
  }
}
