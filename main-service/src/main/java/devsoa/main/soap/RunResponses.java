package devsoa.main.soap;

import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RequestRefusedException.Reason;
import devsoa.main.requests.RunFailure;
import devsoa.main.runs.RunFolder;
import devsoa.main.runs.RunRecord;
import devsoa.main.runs.SubmittedRun;
import devsoa.main.storage.AppendOnlyLog;
import devsoa.wsdl.EventLineCodec;
import devsoa.wsdl.v1.ReadEvents;
import devsoa.wsdl.v1.ReadEventsResponse;
import devsoa.wsdl.v1.ReadFile;
import devsoa.wsdl.v1.ReadFileResponse;
import devsoa.wsdl.v1.RealTimeReport;
import devsoa.wsdl.v1.RunProgress;
import devsoa.wsdl.v1.RunResult;
import java.io.IOException;
import java.util.List;

/** Converts a run's record, events and files to the generated SOAP types. */
final class RunResponses {

  private static final int RAW_PAGE_BYTES = 1024 * 1024;
  private static final int TYPED_PAGE_BYTES = 256 * 1024;
  static final int FILE_PAGE_BYTES = 4 * 1024 * 1024;

  private RunResponses() {}

  /** Fills every element except the console. */
  static RunResult result(RunRecord record, RunFolder folder) {
    RunResult result = new RunResult();
    describe(record.submission(), result);
    GeneratedTypeMapper.copy(record.results(), result);
    result.setState(SoapValueConverter.state(record.state()));
    result.setConsoleTruncated(folder.isConsoleTruncated());
    Long ended = record.ended();
    if (ended != null) {
      result.setEnded(SoapValueConverter.date(ended));
    }
    RunFailure failure = record.failure();
    if (failure != null) {
      result.setError(failure.message());
      result.setFailure(SoapValueConverter.failure(failure));
    }
    if (!record.state().hasEnded()) {
      result.setProgress(progress(record));
    }
    return result;
  }

  private static void describe(RunRecord.Submission submission, RunResult result) {
    result.setRunId(submission.id());
    result.setUser(submission.user());
    result.setSubmitted(SoapValueConverter.date(submission.submitted()));
    result.setModelId(submission.modelId());
    result.setPackageName(submission.packageName());
    result.setRoot(submission.root());
    result.getArgs().addAll(submission.args());
    result.getServers().addAll(submission.servers());
    result.setTraced(submission.traced());
    result.setResumed(submission.resumed() ? true : null);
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
      progress.getWaitingFor().addAll(waiting.servers());
      progress.setWaitingSeconds(waiting.seconds());
      progress.setRecovering(waiting.recovering() ? true : null);
    }
    return progress;
  }

  /** Adds the console to the result of a run that has ended. */
  static RunResult withConsole(RunResult result, RunFolder folder) throws IOException {
    if (result.getEnded() != null) {
      result.setConsole(folder.console());
      if (result.isConsoleTruncated()) {
        result
            .getNotes()
            .add("The console here stops at 4 MiB; readEvents pages through all of it.");
      }
    }
    return result;
  }

  static ReadEventsResponse eventPage(SubmittedRun run, ReadEvents request)
      throws IOException, InterruptedException {
    boolean raw = RequestFields.flag(request.isRaw());
    long cursor = RequestFields.cursor(request.getCursor());
    int maxBytes = raw ? RAW_PAGE_BYTES : TYPED_PAGE_BYTES;
    AppendOnlyLog.Page page =
        run.log().read(cursor, maxBytes, RequestFields.waitTime(request.getWaitSeconds()));
    ReadEventsResponse response = new ReadEventsResponse();
    if (raw) {
      response.setJsonLines(page.lines());
    } else {
      EventLineCodec.decode(page.lines(), response.getEvents()::add);
    }
    response.setCursor(page.cursor());
    response.setDone(page.done());
    response.setRestartable(run.isRestartable() ? true : null);
    response.setState(SoapValueConverter.state(run.state()));
    return response;
  }

  static ReadFileResponse filePage(SubmittedRun run, ReadFile request) throws IOException {
    String server = RequestFields.requiredText(request.getServer(), "server");
    String path = RequestFields.required(request.getPath(), "path");
    long offset = RequestFields.cursor(request.getOffset());
    List<RunRecord.OutputFile> files = run.files();
    for (int i = 0; i < files.size(); i++) {
      RunRecord.OutputFile file = files.get(i);
      if (file.server().equals(server) && path.equals(file.path())) {
        RequestFields.inRange(offset, "offset", 0, file.size());
        int length = (int) Math.min(FILE_PAGE_BYTES, file.size() - offset);
        ReadFileResponse response = new ReadFileResponse();
        response.setContent(run.folder().readOutputFile(i, offset, length));
        response.setDone(offset + length == file.size());
        return response;
      }
    }
    throw new RequestRefusedException(
        Reason.NOT_FOUND,
        "The run wrote no file '%s' on %s: listFiles names those that it did."
            .formatted(path, server));
  }
}
