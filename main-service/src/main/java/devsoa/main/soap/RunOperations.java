package devsoa.main.soap;

import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RequestRefusedException.Reason;
import devsoa.main.requests.RunFailure;
import devsoa.main.runs.RunRecord;
import devsoa.main.runs.RunRegistry;
import devsoa.main.runs.SubmittedRun;
import devsoa.main.servers.ServerDirectory;
import devsoa.main.storage.AppendOnlyLog;
import devsoa.protocol.Failure.Blame;
import devsoa.wsdl.EventLineCodec;
import devsoa.wsdl.v1.GetRecordingResponse;
import devsoa.wsdl.v1.Inject;
import devsoa.wsdl.v1.InjectResponse;
import devsoa.wsdl.v1.ListFilesResponse;
import devsoa.wsdl.v1.ListRunsResponse;
import devsoa.wsdl.v1.ReadEvents;
import devsoa.wsdl.v1.ReadEventsResponse;
import devsoa.wsdl.v1.ReadFile;
import devsoa.wsdl.v1.ReadFileResponse;
import devsoa.wsdl.v1.RunResult;
import devsoa.wsdl.v1.SetWatch;
import devsoa.wsdl.v1.SetWatchResponse;
import devsoa.wsdl.v1.StartRun;
import devsoa.wsdl.v1.StartRunResponse;
import devsoa.wsdl.v1.StepRun;
import devsoa.wsdl.v1.WrittenFile;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operations on runs. */
record RunOperations(RunRegistry runs, ServerDirectory servers, RunRequestParser parser) {
  private static final int RAW_PAGE_BYTES = 1024 * 1024;
  private static final int TYPED_PAGE_BYTES = 256 * 1024;
  private static final int FILE_PAGE_BYTES = 4 * 1024 * 1024;

  private SubmittedRun find(String user, @Nullable String runId) {
    return runs.find(user, RequestFields.requiredText(runId, "runId"));
  }

  private SubmittedRun submit(String user, StartRun request) throws IOException {
    servers.requireNotDraining();
    return runs.submit(parser.parse(user, request));
  }

  StartRunResponse start(String user, StartRun request) throws IOException {
    StartRunResponse response = new StartRunResponse();
    response.setRunId(submit(user, request).record().submission().id());
    return response;
  }

  RunResult simulate(String user, StartRun request) throws IOException, InterruptedException {
    SubmittedRun run = submit(user, request);
    run.awaitEnd();
    RunFailure failure = run.record().failure();
    if (failure != null && failure.blame() == Blame.USAGE) {
      throw RequestRefusedException.usage(failure.message());
    }
    return withConsole(run);
  }

  RunResult get(String user, @Nullable String runId, boolean omitConsole) throws IOException {
    SubmittedRun run = find(user, runId);
    return omitConsole ? withoutConsole(run) : withConsole(run);
  }

  private RunResult withoutConsole(SubmittedRun run) {
    RunResult result = RunResponses.result(runs.status(run));
    result.setConsoleTruncated(run.folder().isConsoleTruncated());
    return result;
  }

  private RunResult withConsole(SubmittedRun run) throws IOException {
    RunResult result = withoutConsole(run);
    if (result.getEnded() != null) {
      result.setConsole(ResponseValues.xmlSafe(run.folder().console()));
      if (result.isConsoleTruncated()) {
        result
            .getNotes()
            .add("The console here stops at 4 MiB; readEvents pages through all of it.");
      }
    }
    return result;
  }

  ListRunsResponse list(String user) {
    ListRunsResponse response = new ListRunsResponse();
    runs.list(user).forEach(run -> response.getRuns().add(withoutConsole(run)));
    return response;
  }

  ReadEventsResponse read(String user, ReadEvents request)
      throws IOException, InterruptedException {
    SubmittedRun run = find(user, request.getRunId());
    boolean raw = RequestFields.flag(request.isRaw());
    AppendOnlyLog.Page page =
        run.read(
            RequestFields.cursor(request.getCursor()),
            raw ? RAW_PAGE_BYTES : TYPED_PAGE_BYTES,
            RequestFields.waitTime(request.getWaitSeconds()));
    ReadEventsResponse response = new ReadEventsResponse();
    if (raw) {
      response.setJsonLines(page.lines());
    } else {
      EventLineCodec.decodeForXml(page.lines(), response.getEvents()::add);
    }
    response.setCursor(page.cursor());
    response.setDone(page.done());
    response.setState(ResponseValues.state(run.state()));
    return response;
  }

  InjectResponse inject(String user, Inject request) throws IOException, InterruptedException {
    find(user, request.getRunId())
        .inject(
            RunRequestParser.injection(
                request.getTime(), request.getComponent(), request.getPort(), request.getValue()));
    return new InjectResponse();
  }

  RunResult cancel(String user, @Nullable String runId) throws InterruptedException {
    SubmittedRun run = find(user, runId);
    runs.cancel(run);
    return withoutConsole(run);
  }

  RunResult pause(String user, @Nullable String runId) throws IOException, InterruptedException {
    SubmittedRun run = find(user, runId);
    run.pause();
    return withoutConsole(run);
  }

  RunResult resume(String user, @Nullable String runId) throws IOException, InterruptedException {
    SubmittedRun run = find(user, runId);
    run.resume();
    return withoutConsole(run);
  }

  RunResult step(String user, StepRun request) throws IOException, InterruptedException {
    SubmittedRun run = find(user, request.getRunId());
    Long count = request.getIterations();
    run.step(count == null ? 1 : RequestFields.inRange(count, "iterations", 1, Integer.MAX_VALUE));
    return withoutConsole(run);
  }

  SetWatchResponse watch(String user, SetWatch request) throws InterruptedException {
    find(user, request.getRunId()).setWatching(request.isWatch());
    return new SetWatchResponse();
  }

  ListFilesResponse files(String user, @Nullable String runId) {
    ListFilesResponse response = new ListFilesResponse();
    find(user, runId)
        .files()
        .forEach(
            file -> response.getFiles().add(GeneratedTypeMapper.copy(file, new WrittenFile())));
    return response;
  }

  ReadFileResponse file(String user, ReadFile request) throws IOException {
    SubmittedRun run = find(user, request.getRunId());
    String server = RequestFields.requiredText(request.getServer(), "server");
    String path = RequestFields.required(request.getPath(), "path");
    List<RunRecord.OutputFile> files = run.files();
    for (int i = 0; i < files.size(); i++) {
      RunRecord.OutputFile file = files.get(i);
      if (file.server().equals(server) && path.equals(ResponseValues.xmlSafe(file.path()))) {
        long offset =
            RequestFields.inRange(
                RequestFields.cursor(request.getOffset()), "offset", 0, file.size());
        int length = (int) Math.min(FILE_PAGE_BYTES, file.size() - offset);
        ReadFileResponse response = new ReadFileResponse();
        response.setContent(run.folder().readOutputFile(i, offset, length));
        response.setDone(offset + length == file.size());
        return response;
      }
    }
    throw new RequestRefusedException(
        Reason.NOT_FOUND,
        "The run wrote no file '"
            + path
            + "' on "
            + server
            + ": listFiles names those that it did.");
  }

  GetRecordingResponse recording(String user, @Nullable String runId) throws IOException {
    GetRecordingResponse response = new GetRecordingResponse();
    response.setRecording(find(user, runId).recording());
    return response;
  }
}
