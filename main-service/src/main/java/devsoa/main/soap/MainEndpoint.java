package devsoa.main.soap;

import static devsoa.main.soap.RequestFields.flag;
import static devsoa.main.soap.RequestFields.optional;
import static devsoa.main.soap.RequestFields.requiredText;

import devsoa.main.checkpoints.CheckpointStore;
import devsoa.main.coordination.InjectionReceipt;
import devsoa.main.coordination.RunController;
import devsoa.main.experiments.ExperimentService;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RunFailure;
import devsoa.main.requests.RunSpec;
import devsoa.main.runs.ModelDeployer;
import devsoa.main.runs.RunRecord.OutputFile;
import devsoa.main.runs.RunRegistry;
import devsoa.main.runs.SubmittedRun;
import devsoa.main.servers.ServerDirectory;
import devsoa.main.servers.ServerDrain;
import devsoa.protocol.Failure.Blame;
import devsoa.simulation.links.PermittedPeers;
import devsoa.uploads.UploadedFile;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.v1.CancelExperiment;
import devsoa.wsdl.v1.CancelRun;
import devsoa.wsdl.v1.Compile;
import devsoa.wsdl.v1.CompileResponse;
import devsoa.wsdl.v1.DeleteCheckpoint;
import devsoa.wsdl.v1.DeleteCheckpointResponse;
import devsoa.wsdl.v1.DrainServer;
import devsoa.wsdl.v1.DrainServerResponse;
import devsoa.wsdl.v1.ExperimentStatus;
import devsoa.wsdl.v1.FileContent;
import devsoa.wsdl.v1.GetExperiment;
import devsoa.wsdl.v1.GetExperimentDefinition;
import devsoa.wsdl.v1.GetExperimentDefinitionResponse;
import devsoa.wsdl.v1.GetRecording;
import devsoa.wsdl.v1.GetRecordingResponse;
import devsoa.wsdl.v1.GetRun;
import devsoa.wsdl.v1.GetStructure;
import devsoa.wsdl.v1.GetStructureResponse;
import devsoa.wsdl.v1.GetTopComponentNames;
import devsoa.wsdl.v1.GetTopComponentNamesResponse;
import devsoa.wsdl.v1.Inject;
import devsoa.wsdl.v1.InjectResponse;
import devsoa.wsdl.v1.ListExperiments;
import devsoa.wsdl.v1.ListExperimentsResponse;
import devsoa.wsdl.v1.ListFiles;
import devsoa.wsdl.v1.ListFilesResponse;
import devsoa.wsdl.v1.ListRuns;
import devsoa.wsdl.v1.ListRunsResponse;
import devsoa.wsdl.v1.ListServers;
import devsoa.wsdl.v1.ListServersResponse;
import devsoa.wsdl.v1.MainPort;
import devsoa.wsdl.v1.MoveComponent;
import devsoa.wsdl.v1.PauseRun;
import devsoa.wsdl.v1.ReadCheckpoint;
import devsoa.wsdl.v1.ReadCheckpointResponse;
import devsoa.wsdl.v1.ReadEvents;
import devsoa.wsdl.v1.ReadEventsResponse;
import devsoa.wsdl.v1.ReadExperimentRows;
import devsoa.wsdl.v1.ReadExperimentRowsResponse;
import devsoa.wsdl.v1.ReadFile;
import devsoa.wsdl.v1.ReadFileResponse;
import devsoa.wsdl.v1.ReportTrial;
import devsoa.wsdl.v1.ReportTrialResponse;
import devsoa.wsdl.v1.ResumeRun;
import devsoa.wsdl.v1.RunResult;
import devsoa.wsdl.v1.SaveCheckpoint;
import devsoa.wsdl.v1.ServiceFault;
import devsoa.wsdl.v1.SetWatch;
import devsoa.wsdl.v1.SetWatchResponse;
import devsoa.wsdl.v1.Simulate;
import devsoa.wsdl.v1.SimulateAssoc;
import devsoa.wsdl.v1.SimulateAssocRT;
import devsoa.wsdl.v1.SimulateRT;
import devsoa.wsdl.v1.StartExperiment;
import devsoa.wsdl.v1.StartExperimentResponse;
import devsoa.wsdl.v1.StartRun;
import devsoa.wsdl.v1.StartRunResponse;
import devsoa.wsdl.v1.StepRun;
import devsoa.wsdl.v1.StoredCheckpoint;
import devsoa.wsdl.v1.Upload;
import devsoa.wsdl.v1.UploadCheckpoint;
import devsoa.wsdl.v1.UploadCheckpointResponse;
import devsoa.wsdl.v1.UploadResponse;
import devsoa.wsdl.v1.WrittenFile;
import jakarta.annotation.Resource;
import jakarta.jws.WebService;
import jakarta.xml.ws.WebServiceContext;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The MainService endpoint. Each operation identifies the user, parses the request, delegates, and
 * translates any exception into a typed SOAP fault.
 */
@WebService(
    endpointInterface = "devsoa.wsdl.v1.MainPort",
    targetNamespace = "urn:devsoa:v1",
    serviceName = "MainService",
    portName = "MainPort",
    wsdlLocation = "classpath:wsdl/MainService.wsdl")
public final class MainEndpoint implements MainPort {
  private final ModelDeployer models;
  private final RunRegistry runs;
  private final ExperimentService experiments;
  private final ServerDirectory servers;
  private final ServerDrain drain;
  private final ServerListParser serverLists;
  private final RunRequestParser parser;
  private final CheckpointOperations checkpoints;
  private final SoapCallContext calls = new SoapCallContext();

  public MainEndpoint(
      ModelDeployer models,
      RunRegistry runs,
      CheckpointStore checkpointStore,
      ExperimentService experiments,
      ServerDirectory servers,
      ServerDrain drain,
      PermittedPeers peers) {
    this.models = models;
    this.runs = runs;
    this.experiments = experiments;
    this.servers = servers;
    this.drain = drain;
    serverLists = new ServerListParser(servers, peers, calls::hostHeader);
    parser = new RunRequestParser(serverLists);
    checkpoints = new CheckpointOperations(checkpointStore, runs, models, parser);
  }

  /** Called by the container. The context's principal is the user. */
  @Resource
  public void setContext(WebServiceContext context) {
    calls.setContext(context);
  }

  private SubmittedRun find(String user, @Nullable String runId) {
    return runs.find(user, requiredText(runId, "runId"));
  }

  /** Pauses, resumes or steps a run, and returns the run's status afterwards. */
  private RunResult control(SubmittedRun run, Consumer<RunController> action)
      throws IOException, InterruptedException {
    run.control(action);
    return status(run);
  }

  private RunResult status(SubmittedRun run) {
    return RunResponses.result(runs.status(run), run.folder());
  }

  private SubmittedRun submit(String user, StartRun request) throws IOException {
    drain.requireNotDraining();
    String checkpointId =
        request.getOptions() == null ? null : optional(request.getOptions().getResumeFrom());
    return checkpointId == null
        ? runs.submit(parser.parse(user, request))
        : checkpoints.resume(user, checkpointId, request);
  }

  private RunResult runToEnd(String user, StartRun request)
      throws IOException, InterruptedException {
    SubmittedRun run = submit(user, request);
    run.awaitEnd();
    RunFailure failure = run.record().failure();
    if (failure != null && failure.blame() == Blame.USAGE) {
      throw RequestRefusedException.usage(failure.message());
    }
    return RunResponses.withConsole(status(run), run.folder());
  }

  @Override
  public RunResult simulate(Simulate request) throws ServiceFault {
    return calls.invoke(user -> runToEnd(user, StartRunAdapter.of(request)));
  }

  @Override
  public RunResult simulateAssoc(SimulateAssoc request) throws ServiceFault {
    return calls.invoke(user -> runToEnd(user, StartRunAdapter.of(request)));
  }

  @Override
  public RunResult simulateRT(SimulateRT request) throws ServiceFault {
    return calls.invoke(
        user -> runToEnd(user, StartRunAdapter.realTime(request, request.getObserveTime())));
  }

  @Override
  public RunResult simulateAssocRT(SimulateAssocRT request) throws ServiceFault {
    return calls.invoke(
        user -> runToEnd(user, StartRunAdapter.realTime(request, request.getObserveTime())));
  }

  @Override
  public UploadResponse upload(Upload request) throws ServiceFault {
    UploadResponse response = new UploadResponse();
    response.setModelId(calls.invoke(user -> upload(user, request)));
    return response;
  }

  private String upload(String user, Upload request) {
    drain.requireNotDraining();
    List<UploadedFile> files =
        RequestFields.list(request.getFiles(), "files").stream().map(MainEndpoint::file).toList();
    String name = RequestFields.orEmpty(request.getPackageName());
    var upload = new devsoa.uploads.Upload(name, files, optional(request.getEncoding()));
    return models.upload(user, upload, serverLists.others(request.getServers()));
  }

  private static UploadedFile file(FileContent file) {
    byte[] content = Objects.requireNonNullElse(file.getContent(), new byte[0]);
    return new UploadedFile(requiredText(file.getPath(), "path for a file"), content);
  }

  @Override
  public CompileResponse compile(Compile request) throws ServiceFault {
    return calls.invoke(
        user -> {
          String modelId = requiredText(request.getModelId(), "modelId");
          List<ServerAddress> peers = serverLists.others(request.getServers());
          return ModelResponses.compilation(
              models.compile(user, modelId, optional(request.getRoot()), peers));
        });
  }

  @Override
  public GetTopComponentNamesResponse getTopComponentNames(GetTopComponentNames request)
      throws ServiceFault {
    List<String> names =
        calls.invoke(
            user -> models.describe(parser.parse(user, StartRunAdapter.of(request))).topNames());
    GetTopComponentNamesResponse response = new GetTopComponentNamesResponse();
    response.getNames().addAll(names);
    return response;
  }

  @Override
  public GetStructureResponse getStructure(GetStructure request) throws ServiceFault {
    return calls.invoke(
        user -> {
          String runId = optional(request.getRunId());
          if ((runId == null) == (optional(request.getModelId()) == null)) {
            throw RequestRefusedException.usage("getStructure takes either a runId or a modelId.");
          }
          return ModelResponses.structure(
              runId == null
                  ? models.describe(parser.parse(user, StartRunAdapter.structure(request)))
                  : runs.structure(runs.find(user, runId)));
        });
  }

  @Override
  public StartRunResponse startRun(StartRun request) throws ServiceFault {
    StartRunResponse response = new StartRunResponse();
    response.setRunId(calls.invoke(user -> submit(user, request).id()));
    return response;
  }

  @Override
  public RunResult getRun(GetRun request) throws ServiceFault {
    return calls.invoke(
        user -> {
          SubmittedRun run = find(user, request.getRunId());
          RunResult status = status(run);
          return flag(request.isOmitConsole())
              ? status
              : RunResponses.withConsole(status, run.folder());
        });
  }

  @Override
  public ReadEventsResponse readEvents(ReadEvents request) throws ServiceFault {
    return calls.invoke(user -> RunResponses.eventPage(find(user, request.getRunId()), request));
  }

  @Override
  public InjectResponse inject(Inject request) throws ServiceFault {
    return calls.invoke(
        user -> {
          SubmittedRun run = find(user, request.getRunId());
          InjectionReceipt receipt =
              run.inject(
                  RunRequestParser.injection(
                      request.getTime(),
                      request.getComponent(),
                      request.getPort(),
                      request.getValue()));
          return GeneratedTypeMapper.copy(receipt, new InjectResponse());
        });
  }

  @Override
  public RunResult cancelRun(CancelRun request) throws ServiceFault {
    return calls.invoke(
        user -> {
          SubmittedRun run = find(user, request.getRunId());
          runs.cancel(user, run);
          return status(run);
        });
  }

  @Override
  public ListRunsResponse listRuns(ListRuns request) throws ServiceFault {
    ListRunsResponse response = new ListRunsResponse();
    List<RunResult> listed =
        calls.invoke(
            user ->
                runs.list(calls.listedUsers(user, request.isAllUsers())).stream()
                    .map(this::status)
                    .toList());
    response.getRuns().addAll(listed);
    return response;
  }

  @Override
  public RunResult pauseRun(PauseRun request) throws ServiceFault {
    return calls.invoke(user -> control(find(user, request.getRunId()), RunController::pause));
  }

  @Override
  public RunResult resumeRun(ResumeRun request) throws ServiceFault {
    return calls.invoke(user -> control(find(user, request.getRunId()), RunController::resume));
  }

  @Override
  public RunResult stepRun(StepRun request) throws ServiceFault {
    return calls.invoke(
        user -> {
          SubmittedRun run = find(user, request.getRunId());
          long count = Objects.requireNonNullElse(request.getIterations(), 1L);
          RequestFields.inRange(count, "iterations", 1, Integer.MAX_VALUE);
          return control(run, controller -> controller.step(count));
        });
  }

  @Override
  public SetWatchResponse setWatch(SetWatch request) throws ServiceFault {
    return calls.invoke(
        user -> {
          find(user, request.getRunId()).setWatching(request.isWatch());
          return new SetWatchResponse();
        });
  }

  @Override
  public ListFilesResponse listFiles(ListFiles request) throws ServiceFault {
    ListFilesResponse response = new ListFilesResponse();
    for (OutputFile file : calls.invoke(user -> find(user, request.getRunId()).files())) {
      response.getFiles().add(GeneratedTypeMapper.copy(file, new WrittenFile()));
    }
    return response;
  }

  @Override
  public ReadFileResponse readFile(ReadFile request) throws ServiceFault {
    return calls.invoke(user -> RunResponses.filePage(find(user, request.getRunId()), request));
  }

  @Override
  public GetRecordingResponse getRecording(GetRecording request) throws ServiceFault {
    GetRecordingResponse response = new GetRecordingResponse();
    response.setRecording(calls.invoke(user -> find(user, request.getRunId()).recording()));
    return response;
  }

  @Override
  public StoredCheckpoint saveCheckpoint(SaveCheckpoint request) throws ServiceFault {
    return calls.invoke(user -> checkpoints.save(user, find(user, request.getRunId())));
  }

  @Override
  public ReadCheckpointResponse readCheckpoint(ReadCheckpoint request) throws ServiceFault {
    return calls.invoke(user -> checkpoints.read(user, request));
  }

  @Override
  public UploadCheckpointResponse uploadCheckpoint(UploadCheckpoint request) throws ServiceFault {
    return calls.invoke(
        user -> {
          drain.requireNotDraining();
          return checkpoints.upload(user, request);
        });
  }

  @Override
  public DeleteCheckpointResponse deleteCheckpoint(DeleteCheckpoint request) throws ServiceFault {
    return calls.invoke(
        user -> {
          checkpoints.delete(user, requiredText(request.getCheckpointId(), "checkpointId"));
          return new DeleteCheckpointResponse();
        });
  }

  @Override
  public RunResult moveComponent(MoveComponent request) throws ServiceFault {
    return calls.invoke(
        user -> {
          SubmittedRun run = find(user, request.getRunId());
          String server = requiredText(request.getServer(), "server").strip();
          run.move(
              RequestFields.orEmpty(request.getComponent()),
              present -> parser.destination(server, present));
          return status(run);
        });
  }

  @Override
  public ListServersResponse listServers(ListServers request) throws ServiceFault {
    ListServersResponse response = new ListServersResponse();
    calls
        .invoke(user -> flag(request.isSelfOnly()) ? List.of(servers.self()) : servers.all())
        .forEach(server -> response.getServers().add(SoapServerProbe.info(server)));
    return response;
  }

  @Override
  public DrainServerResponse drainServer(DrainServer request) throws ServiceFault {
    return calls.invoke(
        user -> {
          calls.requireFarmToken("drain a server");
          return DrainResponses.waitingFor(drain.start());
        });
  }

  @Override
  public StartExperimentResponse startExperiment(StartExperiment request) throws ServiceFault {
    return calls.invoke(
        user -> {
          drain.requireNotDraining();
          List<ServerAddress> members = serverLists.ofExperiment(request.getServers());
          RunSpec trial = parser.parse(user, StartRunAdapter.trial(request));
          StartExperimentResponse response = new StartExperimentResponse();
          response.setExperimentId(experiments.submit(request, trial, members));
          return response;
        });
  }

  @Override
  public ExperimentStatus getExperiment(GetExperiment request) throws ServiceFault {
    return calls.invoke(user -> experiments.status(user, request.getExperimentId()));
  }

  @Override
  public ReadExperimentRowsResponse readExperimentRows(ReadExperimentRows request)
      throws ServiceFault {
    return calls.invoke(user -> experiments.readRows(user, request));
  }

  @Override
  public ExperimentStatus cancelExperiment(CancelExperiment request) throws ServiceFault {
    return calls.invoke(user -> experiments.cancel(user, request.getExperimentId()));
  }

  @Override
  public ListExperimentsResponse listExperiments(ListExperiments request) throws ServiceFault {
    return calls.invoke(user -> experiments.list(calls.listedUsers(user, request.isAllUsers())));
  }

  @Override
  public GetExperimentDefinitionResponse getExperimentDefinition(GetExperimentDefinition request)
      throws ServiceFault {
    return calls.invoke(
        user -> {
          calls.requireFarmToken("fetch an experiment's definition");
          GetExperimentDefinitionResponse response = new GetExperimentDefinitionResponse();
          response.setDefinition(experiments.definition(request.getExperimentId()));
          return response;
        });
  }

  @Override
  public ReportTrialResponse reportTrial(ReportTrial request) throws ServiceFault {
    return calls.invoke(
        user -> {
          calls.requireFarmToken("report a trial");
          experiments.reportTrial(request.getExperimentId(), request.getResult());
          return new ReportTrialResponse();
        });
  }
}
